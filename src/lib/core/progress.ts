/** Reports how much of a long task is done, from 0 to 1, and what it is doing. */
export type Progress = (fraction: number, stage: string) => void;
