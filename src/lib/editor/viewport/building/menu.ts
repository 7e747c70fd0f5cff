/** The viewport's right-click menu: what can be done to the part there, and what can be put there. */
import { nameOf } from '$lib/graph/names';
import { formatKeys } from '../../commands/keys';
import type { Editor } from '../../state/editor.svelte';
import type { Choice, ClientPoint, Picking } from '../../state/panels.svelte';
import type { Aiming } from './aiming.svelte';
import type { Shelf } from './shelf-item';

export function menuAt(
  editor: Editor,
  aiming: Aiming,
  { items, actions }: Required<Shelf>,
  spot: ClientPoint,
): Picking {
  const { document, selectedNodes } = editor;
  const name = selectedNodes.length === 1 ? nameOf(document, selectedNodes[0].id) : 'The selection';
  const offered = actions
    .filter((action) => selectedNodes.length > 0 && action.isOffered(editor))
    .map((action): Choice => ({
      title: action.label,
      heading: action.heading === 'Material' ? action.heading : name,
      tag: action.isOn?.(editor) ? 'on' : action.keys && formatKeys(action.keys),
      action: () => action.run(editor),
    }));
  const placed = items.map((item): Choice => ({
    title: item.label,
    heading: 'Put here',
    action() {
      aiming.take(item);
      aiming.click(spot);
    },
  }));
  const under = (heading: string): Choice[] =>
    offered.filter((choice) => choice.heading === heading);
  return {
    label: 'Build here',
    placeholder: 'Type a shape or a command…',
    spot,
    choices: [...placed, ...under(name), ...(name === 'Material' ? [] : under('Material'))],
  };
}
