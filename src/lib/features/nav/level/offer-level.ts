/** The click that takes a mesh for a level, as it is offered after a drop and over the selection. */
import { formatVector } from '$lib/core/describe';
import { longestSide, type Vector } from '$lib/core/geometry';
import { baseName } from '$lib/core/paths';
import { formatNumber } from '$lib/core/words';
import type { Editor } from '$lib/editor/state/editor.svelte';
import { findNode } from '$lib/graph/document';
import { placeEnds } from './new-nodes';
import { takeAsLevel } from './take-level';

export const USE_AS_LEVEL = 'Use as a level';

export async function useAsLevel(editor: Editor, mesh: string): Promise<void> {
  const [{ document, walkable, routes, keepsOctree }, gesture] = [
    takeAsLevel(editor.document, mesh),
    Symbol('level'),
  ];
  if (!editor.apply(() => document, gesture)) return;
  editor.selection = [walkable];
  editor.previewId = undefined;
  editor.wantsFraming = true;
  if (keepsOctree)
    editor.notices.info(
      'The Octree stays, because other nodes need the mesh as a field. Raise its Max depth if doors are lost.',
    );
  await Promise.all(routes.map((id) => placeEnds(editor, id, gesture)));
}

/** Says that a dropped mesh has lost its size. */
export function offerLevel(editor: Editor, id: string): void {
  const [node, state] = [findNode(editor.document, id), editor.states.get(id)];
  const stats = state?.status === 'done' ? state.outcome.stats : undefined;
  if (!node || !stats?.sizeInFile) return;
  const { file } = node.params;
  const fitted = longestSide({ min: stats.min as Vector, max: stats.max as Vector });
  editor.notices.info(
    `${baseName(file as string)} measures ${formatVector(stats.sizeInFile as Vector, ' × ')}, and was fitted to a length of ${formatNumber(fitted)}.`,
    {
      label: USE_AS_LEVEL,
      run: () => findNode(editor.document, id)?.params.file === file && useAsLevel(editor, id),
    },
  );
}
