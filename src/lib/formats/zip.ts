import { zipSync } from 'fflate';

/** The same files make the same archive. */
const DATE = new Date(2000, 0, 1);

export const zipFiles = (files: readonly { name: string; bytes: Uint8Array }[]): Uint8Array =>
  zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), {
    mtime: DATE,
    level: 4,
  });
