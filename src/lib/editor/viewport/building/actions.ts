/** What can be done to the selected parts. */
import Copy from '@lucide/svelte/icons/copy';
import EyeOff from '@lucide/svelte/icons/eye-off';
import FolderOutput from '@lucide/svelte/icons/folder-output';
import FolderPlus from '@lucide/svelte/icons/folder-plus';
import Intersect from '@lucide/svelte/icons/squares-intersect';
import Subtract from '@lucide/svelte/icons/squares-subtract';
import Unite from '@lucide/svelte/icons/squares-unite';
import Trash from '@lucide/svelte/icons/trash';
import Mirror from '@lucide/svelte/icons/carets-to-axis-dashed-horizontal';
import { labelFromName, listWords, quote } from '$lib/core/words';
import { nameOf } from '$lib/graph/names';
import { FINISHING } from '../../finishing/actions';
import { canJoin, canUnpack, putInFolder, setPartsHidden, unpack } from '../../parts/arrange';
import { colorOf, setColor } from '../../parts/color';
import {
  isHidden,
  locate,
  OPERATIONS,
  type Located,
  type Operation,
  type Part,
} from '../../parts/part';
import { removeParts, strandedBy } from '../../parts/remove';
import type { Editor } from '../../state/editor.svelte';
import { duplicateSelection } from '../gizmo/follow';
import { brush } from './brush.svelte';
import { joined, mirrorOf, mirrorToggled } from './joining';
import type { Icon, SelectionAction } from './shelf-item';

export const selectedParts = (editor: Editor): Located[] =>
  locate(editor.document, editor.selection);

export const selectedFields = (editor: Editor): Part[] =>
  selectedParts(editor)
    .map(({ part }) => part)
    .filter(({ type }) => type === 'field');

const hasFields = (editor: Editor): boolean => selectedFields(editor).length > 0;
const hasParts = (editor: Editor): boolean => selectedParts(editor).length > 0;

export const OPERATION_ICONS: Readonly<Record<Operation, Icon>> = {
  add: Unite,
  subtract: Subtract,
  intersect: Intersect,
};

const JOINS = OPERATIONS.map((operation): SelectionAction => ({
  label: labelFromName(operation),
  icon: OPERATION_ICONS[operation],
  heading: 'Join',
  isOffered: (editor) => selectedParts(editor).some((located) => canJoin(editor.document, located)),
  isOn: (editor) => selectedFields(editor).every(({ join }) => join.operation === operation),
  run: (editor) => editor.apply(() => joined(editor, editor.selection, { operation })),
}));

export function colorSelection(editor: Editor, color: string, gesture?: symbol): void {
  const cores = selectedFields(editor).map(({ core }) => core.id);
  brush.color = color;
  editor.apply(
    (start) =>
      cores.reduce(
        (document, id) =>
          locate(document, [id]).reduce(
            (edited, { part }) => setColor(edited, part, color),
            document,
          ),
        start,
      ),
    gesture,
  );
}

const COLORS = {
  White: '#f2f2ef',
  Black: '#1c1c20',
  Red: '#c8372d',
  Orange: '#ee8424',
  Yellow: '#efc940',
  Green: '#4f9d58',
  Blue: '#3c74c9',
  Brown: '#6f4527',
};

const SWATCHES = Object.entries(COLORS).map(([label, color]): SelectionAction => ({
  label,
  swatch: color,
  heading: 'Material',
  isOffered: hasFields,
  isOn: (editor) =>
    selectedFields(editor).every((part) => colorOf(editor.document, part) === color),
  run: (editor) => colorSelection(editor, color),
}));

const allHidden = (editor: Editor): boolean =>
  selectedParts(editor).every(({ part }) => isHidden(part));

/** By name, since commands run them too. */
export const PART_ACTIONS = {
  mirror: {
    label: 'Mirror',
    icon: Mirror,
    isOffered: hasFields,
    isOn: (editor) => selectedFields(editor).every(mirrorOf),
    run: (editor) => editor.apply(() => mirrorToggled(editor, editor.selection)),
  },
  duplicate: {
    label: 'Duplicate',
    keys: 'Ctrl+D',
    icon: Copy,
    isOffered: hasParts,
    run: (editor) => duplicateSelection(editor),
  },
  folder: {
    label: 'Put in a folder',
    keys: 'Ctrl+G',
    icon: FolderPlus,
    isOffered: hasFields,
    run(editor) {
      editor.add((document) => putInFolder(document, editor.selection));
      editor.selection = editor.selectedNodes.filter(({ label }) => label).map(({ id }) => id);
    },
  },
  unpack: {
    label: 'Unpack the folder',
    keys: 'Ctrl+Shift+G',
    icon: FolderOutput,
    isOffered: (editor) =>
      selectedParts(editor).length === 1 && canUnpack(selectedParts(editor)[0]),
    run(editor) {
      const [folder] = selectedParts(editor);
      if (editor.apply((document) => unpack(document, folder)))
        editor.selection = folder.part.children.map(({ core }) => core.id);
    },
  },
  hide: {
    label: 'Hide',
    keys: 'H',
    icon: EyeOff,
    isOffered: hasParts,
    isOn: allHidden,
    run: (editor) =>
      editor.apply((document) =>
        setPartsHidden(
          document,
          selectedParts(editor).map(({ part }) => part),
          !allHidden(editor),
        ),
      ),
  },
  remove: {
    label: 'Delete',
    keys: 'Delete',
    icon: Trash,
    isOffered: hasParts,
    run(editor) {
      const before = editor.document;
      if (!editor.apply((document) => removeParts(document, editor.selection))) return;
      editor.selection = [];
      const stranded = strandedBy(before, editor.document).map((id) =>
        quote(nameOf(editor.document, id)),
      );
      if (stranded.length === 0) return;
      const undo = { label: 'Undo', run: () => editor.undo() };
      editor.notices.info(`That left ${listWords(stranded)} with nothing to work on.`, undo);
    },
  },
} satisfies Record<string, SelectionAction>;

export const ACTIONS: readonly SelectionAction[] = [
  ...SWATCHES,
  ...JOINS,
  ...FINISHING,
  ...Object.values(PART_ACTIONS),
];
