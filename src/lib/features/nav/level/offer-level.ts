/** The click that takes a mesh for a level, as it is offered after a drop and over the selection. */
import { formatVector } from '$lib/core/describe';
import { longestSide, type Vector } from '$lib/core/geometry';
import { baseName } from '$lib/core/paths';
import { formatNumber } from '$lib/core/words';
import { obstaclesOf } from '$lib/editor/planes/obstacles';
import type { Editor } from '$lib/editor/state/editor.svelte';
import type { NoticeAction } from '$lib/editor/state/notices.svelte';
import { levelSection } from '$lib/editor/viewport/sections';
import { whenReady } from '$lib/editor/when-ready';
import { problemOf } from '$lib/engine/state';
import { findNode } from '$lib/graph/document';
import { withUpstream } from '$lib/graph/rewire';
import { sceneExtent } from '$lib/scene/scene';
import { graphOn } from '../panels/endpoints';
import { WALKABLE } from './graph-wires';
import { placeEnds } from './new-nodes';
import { isRoofed } from './roofed';
import { meshToTake, takeAsLevel } from './take-level';

export const USE_AS_LEVEL = 'Use as a level';

/** In degrees: a pitch from which floors show between walls. */
const OVER_THE_WALLS = 55;

async function openRoof(editor: Editor, mesh: string, walkable: string): Promise<void> {
  const graph = await whenReady(editor, walkable, () => graphOn(editor, walkable));
  const obstacles = obstaclesOf(editor.outputsOf(mesh).slice(0, 1));
  if (!graph || editor.section || !isRoofed(graph, sceneExtent(editor.scene), obstacles)) return;
  editor.section = levelSection(editor.scene);
  editor.camera = { ...editor.camera, pitch: Math.max(editor.camera.pitch, OVER_THE_WALLS) };
  editor.wantsFraming = true;
  editor.notices.info(
    'The level has a roof, so the view is cut open. The slider at its top moves the cut.',
  );
}

export async function useAsLevel(editor: Editor, mesh: string): Promise<void> {
  const [{ document, walkable, routes, keepsOctree }, gesture] = [
    takeAsLevel(editor.document, mesh),
    Symbol('level'),
  ];
  if (!editor.apply(() => document, gesture)) return;
  editor.notices.shown
    .filter(({ actions }) => actions.some(({ label }) => label === USE_AS_LEVEL))
    .forEach((notice) => editor.notices.dismiss(notice));
  editor.selection = [walkable];
  editor.previewId = undefined;
  editor.wantsFraming = true;
  if (keepsOctree)
    editor.notices.info(
      'The Octree stays, because other nodes need the mesh as a field. Raise its Max depth if doors are lost.',
    );
  await Promise.all([
    openRoof(editor, mesh, walkable),
    ...routes.map((id) => placeEnds(editor, id, gesture)),
  ]);
}

/** A notice may outlast the mesh that it is about. */
function offerOf(editor: Editor, mesh: string): NoticeAction {
  const fileOf = () => findNode(editor.document, mesh)?.params.file;
  const file = fileOf();
  return { label: USE_AS_LEVEL, run: () => fileOf() === file && useAsLevel(editor, mesh) };
}

/** Brings up what a route's walkable surface has against its level, since nobody has that node selected. */
export function relayLevelWarning(editor: Editor, route: string): void {
  const upstream = withUpstream(editor.document, [route]);
  const walkable = editor.document.nodes.find(
    ({ id, type }) => type === WALKABLE && upstream.has(id),
  );
  const state = walkable && editor.states.get(walkable.id);
  const warning = state?.status === 'done' ? state.outcome.warnings?.at(0) : problemOf(state);
  if (!walkable || warning === undefined) return;
  const mesh = meshToTake(editor.document, walkable);
  editor.notices.info(warning, mesh === undefined ? undefined : offerOf(editor, mesh));
}

/** Says that a dropped mesh has lost its size. */
export function offerLevel(editor: Editor, id: string): void {
  const [node, state] = [findNode(editor.document, id), editor.states.get(id)];
  const stats = state?.status === 'done' ? state.outcome.stats : undefined;
  if (!node || !stats?.sizeInFile) return;
  const fitted = longestSide({ min: stats.min as Vector, max: stats.max as Vector });
  // One that has shrunk this much may well be a level, so that offer waits for its answer.
  const isLarge = Math.max(...(stats.sizeInFile as Vector)) > 4 * fitted;
  editor.notices[isLarge ? 'offer' : 'info'](
    `${baseName(node.params.file as string)} measures ${formatVector(stats.sizeInFile as Vector, ' × ')}, and was fitted to a length of ${formatNumber(fitted)}.`,
    offerOf(editor, id),
  );
}
