/** A comparison shows one view in several panels, side by side. */
import type { Look } from './view';

/** The real-time picture, the path-traced one, and their difference. */
export const COMPARISON_PANELS = 3;

export const panelCount = (look?: Look): number =>
  look?.mode === 'beside' ? COMPARISON_PANELS : 1;

export const panelWidth = (width: number, count: number): number => Math.ceil(width / count);

/** How far right of the picture's middle a panel has its own. */
export const panelShift = (width: number, count: number, panel: number): number =>
  (panel + 0.5) * panelWidth(width, count) - width / 2;

/** Where the camera's own, undivided picture has what the panel at `x` shows there. */
export const undivided = (width: number, count: number, x: number): number =>
  x - panelShift(width, count, Math.floor(x / panelWidth(width, count)));
