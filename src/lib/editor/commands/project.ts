/** Commands for the project as a whole, and for the editor itself. */
import { importExtensions } from '$lib/graph/importers';
import { BACKUP_EXTENSION } from '$lib/storage/names';
import { backUpAction } from '../files/back-up-action';
import { GRAPH_EXTENSIONS, pickAndOpen } from '../files/open-files';
import { bundleOf } from '../files/project-files';
import { fileStem, saveBundleFile, saveGraphFile } from '../files/save-files';
import { canSaveToDisk } from '../state/disk-file.svelte';
import { preferences } from '../state/preferences.svelte';
import type { Command } from './command';

export const OPENING: readonly Command[] = [
  { label: 'New project', run: ({ projects }) => projects.openEmpty() },
  {
    label: 'Projects…',
    keys: ['Ctrl+O'],
    reach: 'page',
    keywords: 'browser versions history deleted storage library',
    run: ({ panels }) => (panels.dialog = 'projects'),
  },
  { label: 'Examples…', keywords: 'gallery', run: ({ panels }) => (panels.dialog = 'examples') },
  {
    label: 'Open graph or bundle…',
    run: (workbench) => pickAndOpen(workbench, [...GRAPH_EXTENSIONS, BACKUP_EXTENSION]),
  },
  {
    label: 'Import a file…',
    keywords: 'mesh table map terrain roads volume images',
    run: (workbench) => pickAndOpen(workbench, importExtensions()),
  },
  {
    label: 'Export…',
    keys: ['Ctrl+E'],
    reach: 'page',
    keywords: 'download mesh game print picture image glb gltf obj stl 3mf png',
    run: ({ panels }) => panels.openExport(),
  },
];

const ON_DISK: readonly Command[] = [
  {
    label: 'Keep saving to a file…',
    keywords: 'disk folder autosave as',
    run: ({ editor, diskFile }) => diskFile.choose(bundleOf(editor), fileStem(editor)),
  },
  {
    label: 'Stop saving to the file',
    isEnabled: ({ diskFile }) => diskFile.name !== undefined,
    run: ({ diskFile }) => diskFile.stop(),
  },
];

export const SAVING: readonly Command[] = [
  {
    label: 'Save graph',
    keys: ['Ctrl+S'],
    reach: 'always',
    keywords: 'download',
    run: ({ editor }) => saveGraphFile(editor),
  },
  {
    label: 'Save bundle',
    keywords: 'download with files',
    run: ({ editor }) => saveBundleFile(editor),
  },
  ...(canSaveToDisk() ? ON_DISK : []),
  { label: 'Share a link…', run: ({ panels }) => (panels.dialog = 'share') },
  {
    label: 'Back up all projects',
    keywords: 'download everything',
    run: (workbench) => backUpAction(workbench).run(),
  },
  { label: 'Restore a backup…', run: (workbench) => pickAndOpen(workbench, [BACKUP_EXTENSION]) },
];

function toggle(name: keyof typeof preferences, turnOn: string, turnOff: string): Command {
  return {
    get label() {
      return preferences[name].isOn ? turnOff : turnOn;
    },
    run: () => preferences[name].set(!preferences[name].isOn),
  };
}

export const SETTINGS: readonly Command[] = [
  toggle('minimap', 'Show the minimap', 'Hide the minimap'),
  toggle('thumbnails', 'Show thumbnails', 'Hide thumbnails'),
  toggle('draft', 'Draw with one sample a pixel', 'Draw with smooth edges'),
  toggle('trackpadPans', 'Let a trackpad’s scrolling pan', 'Let all scrolling zoom'),
];

export const NODE_HELP: Command = {
  label: 'Help for this node',
  keys: ['F1'],
  reach: 'page',
  isEnabled: ({ editor }) =>
    editor.selectedNodes.slice(-1).some((node) => editor.definitionOf(node)),
  run: ({ panels }) => (panels.dialog = 'help'),
};

export const HELP: readonly Command[] = [
  {
    label: 'Shortcuts',
    keys: ['?'],
    reach: 'page',
    keywords: 'keys keyboard help',
    run: ({ panels }) => (panels.dialog = 'shortcuts'),
  },
  NODE_HELP,
  toggle('guide', 'Show the guide', 'Hide the guide'),
];
