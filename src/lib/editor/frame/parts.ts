/** The parts of the editor that the first picture does not need. */
export const PARTS = {
  menu: () => import('./OpenMenu.svelte'),
  palette: () => import('../palette/Palette.svelte'),
  inspector: () => import('../inspector/NodeInspector.svelte'),
};

export const DIALOGS = {
  projects: () => import('../browser/ProjectBrowser.svelte'),
  examples: () => import('../browser/Gallery.svelte'),
  shortcuts: () => import('../help/ShortcutSheet.svelte'),
  help: () => import('../help/NodeHelp.svelte'),
  share: () => import('./ShareDialog.svelte'),
  group: () => import('./GroupDialog.svelte'),
};

export const NOT_LOADED =
  'That part of Fieldwork could not be loaded. Check the connection, and reload.';

/** So that the first key typed into a palette is not lost while it loads. */
export const preloadParts = (): Promise<unknown> =>
  Promise.allSettled(Object.values(PARTS).map((load) => load()));
