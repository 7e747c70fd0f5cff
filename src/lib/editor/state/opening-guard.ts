/**
 * Notices a project that hangs or crashes the page as it opens. A mark is left before it runs, and
 * only a page that is still alive takes it away. It is in localStorage, which is written at once.
 */
import { readLocal, writeLocal } from './local-storage';

/** Long enough for a project's first results and first picture to have been tried. */
const PROBATION_MS = 4000;
const STOPPED = 'the page stopped the last time it opened';

const keyOf = (id: string): string => `opening.${id}`;

/** A clause, if the project should open paused. */
export function reasonToPause(id: string): string | undefined {
  const mark = readLocal(keyOf(id));
  return mark === 'yes' ? STOPPED : mark;
}

/** It then opens paused until the user has run it. */
export const markToPause = (id: string, reason: string): void => writeLocal(keyOf(id), reason);

export function guardOpening(id: string): void {
  markToPause(id, 'yes');
  function release(): void {
    writeLocal(keyOf(id), undefined);
    removeEventListener('pagehide', release);
  }
  addEventListener('pagehide', release);
  setTimeout(release, PROBATION_MS);
}
