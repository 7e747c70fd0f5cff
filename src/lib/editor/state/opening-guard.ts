/**
 * Notices a project that hangs or crashes the page as it opens. A mark is left before it runs, and
 * only a page that is still alive takes it away. It is in localStorage, which is written at once.
 */

/** Long enough for a project's first results and first picture to have been tried. */
const PROBATION_MS = 4000;

const keyOf = (id: string): string => `fieldwork.opening.${id}`;

/** Blocked storage costs only this safeguard. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export const failedToOpen = (id: string): boolean =>
  Boolean(withStorage((storage) => storage.getItem(keyOf(id))));

export function guardOpening(id: string): void {
  withStorage((storage) => storage.setItem(keyOf(id), 'yes'));
  function release(): void {
    withStorage((storage) => storage.removeItem(keyOf(id)));
    removeEventListener('pagehide', release);
  }
  addEventListener('pagehide', release);
  setTimeout(release, PROBATION_MS);
}
