import { FRAME_HEADER } from '../canvas/card';

export const COLUMN_GAP = 56;
/** With room for a thumbnail, which stands out above its node. */
export const ROW_GAP = 34;
/** Between a frame's edge and its nodes. */
export const FRAME_PADDING = { side: 24, top: FRAME_HEADER + 26 };
