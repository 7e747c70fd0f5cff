/** What the palette offers: the declared types, the project's groups, the library's, and ready-made materials. */
import { familyOf, type NodeDefinition } from '$lib/graph/define-node';
import { definitionOf, isPort } from '$lib/graph/definitions';
import { GROUP_PREFIX, type GraphDocument, type Position } from '$lib/graph/document';
import { changeNode } from '$lib/graph/edits';
import { insertFragment } from '$lib/graph/fragments';
import { registry } from '$lib/graph/node-types';
import { CARD_WIDTH } from '../canvas/card';
import { familyColor } from '../canvas/theme';
import { COLUMN_GAP } from '../layout/spacing';
import { byHand } from '../state/editor.svelte';
import type { Choice } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { attach, putToUse } from './arrival';
import { categoryOf } from './categories';
import { loneNode } from './lone-node';
import { convertedSocket, fittingSocket, type LooseEnd } from './loose-end';
import { materialChoices } from './material-choices.svelte';
import { recentTypes, rememberType } from './recent';

const MOST_RECENT = 4;

interface Addable {
  readonly definition: NodeDefinition;
  readonly fragment: GraphDocument;
  readonly isKept?: true;
}

function addables({ editor, library }: Workbench): Addable[] {
  const { document, entered } = editor.scope;
  const types = [
    ...registry.keys(),
    ...Object.keys(document.groups ?? {}).map((key) => GROUP_PREFIX + key),
  ];
  const here = types
    .filter(
      (type) =>
        (entered.length > 0 || !isPort({ type })) && !entered.some((node) => node.type === type),
    )
    .map((type) => ({
      definition: definitionOf(document, registry, { type })!,
      fragment: loneNode(type),
    }));
  const kept = library.entries.flatMap((fragment): Addable[] => {
    const definition = fragment.nodes[0] && definitionOf(fragment, registry, fragment.nodes[0]);
    return definition ? [{ definition, fragment, isKept: true }] : [];
  });
  return [...here, ...kept];
}

async function add(
  { editor, projects }: Workbench,
  { definition, fragment }: Addable,
  corner?: Position,
  wire?: LooseEnd,
): Promise<void> {
  if (Object.keys(fragment.files).length > 0)
    editor.contents = await projects.gatherFiles(fragment, editor.contents);
  const room = wire && convertedSocket(definition, wire) ? CARD_WIDTH + COLUMN_GAP : 0;
  const inserted = insertFragment(
    editor.document,
    fragment,
    corner ? [corner[0] + room, corner[1]] : [0, 0],
  );
  const { id } = inserted.nodes.at(-1)!;
  const added = corner ? inserted : changeNode(inserted, id, { position: undefined });
  const edit = (): GraphDocument =>
    wire ? attach(added, id, wire) : putToUse(added, id, editor.selection);
  if (!editor.apply(corner ? byHand(edit) : edit)) return;
  editor.selection = [id];
  if (!wire || 'reference' in wire) editor.shownUnasked.add(id);
  if (registry.has(definition.type)) rememberType(definition.type);
}

/** In order of use. Without a corner, the node goes where its wires lead. */
export function nodeChoices(workbench: Workbench, corner?: Position, wire?: LooseEnd): Choice[] {
  const nodes = addables(workbench).flatMap((each) => {
    const { type, title, description, keywords } = each.definition;
    const isConverted = wire && convertedSocket(each.definition, wire);
    if (wire && !isConverted && !fittingSocket(each.definition, wire)) return [];
    const family = each.isKept ? 'library' : familyOf(type);
    const { heading, order } = categoryOf(each.isKept ? family : type);
    return {
      ...{ type, title, description, keywords },
      ...(isConverted
        ? { heading: 'By way of a converter', order: 1000 + order }
        : { heading, order }),
      swatch: familyColor(family),
      action: () => add(workbench, each, corner, wire),
    };
  });
  const all = [...nodes, ...(wire ? [] : materialChoices(workbench.editor))].sort(
    (a, b) => a.order - b.order,
  );
  const recent = recentTypes()
    .flatMap((type) => nodes.find((each) => each.type === type) ?? [])
    .slice(0, MOST_RECENT)
    .map((each) => ({ ...each, heading: 'Recent', isRepeat: true }));
  return all.length > 3 * MOST_RECENT ? [...recent, ...all] : all;
}
