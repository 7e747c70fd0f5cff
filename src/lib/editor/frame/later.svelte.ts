import type { Notices } from '../state/notices.svelte';

export const NOT_LOADED =
  'That part of Fieldwork could not be loaded. Check the connection, and reload.';

class Later {
  loaded = $state.raw<typeof import('./after-first-picture')>();

  /** Without `notices` nobody is waiting, and a failure is left for the next try to report. */
  load(notices?: Notices): void {
    if (this.loaded) return;
    import('./after-first-picture').then(
      (loaded) => (this.loaded = loaded),
      () => notices?.error(NOT_LOADED),
    );
  }
}

export const later = new Later();
