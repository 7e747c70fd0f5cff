/** A new blocking plane does its job at once: it shuts a way where there are agents, and otherwise it cuts. */
import { add, scale, subtract, type Vector } from '$lib/core/geometry';
import { findNode, own, type Json } from '$lib/graph/document';
import { addNode, changeNode, connect, freeId, setParameter } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import type { Tagged } from '$lib/graph/sockets';
import { meterIn } from '$lib/graph/units';
import { cameraFrame } from '$lib/scene/camera';
import { sceneExtent } from '$lib/scene/scene';
import type { NodeSetup } from '../new-nodes';
import type { Editor } from '../state/editor.svelte';
import { valueOn, whenReady } from '../when-ready';
import { obstaclesOf } from './obstacles';
import { loadPlaneUses, type PlaneUse } from './plane-use';
import { cutAlong, cutInHalf, doorSpan, spansOpening, upright, type PlaneValues } from './shapes';
import { consumersOf, PLANE_TYPE, sceneSlots, sceneSolids, wirePlane } from './wiring';

const CUT_TYPE = 'sdf/cut';

const valuesOn = (editor: Editor, wires: readonly string[]): Tagged[] =>
  wires.flatMap((wire) => valueOn(editor, wire) ?? []);

export const asParams = (values: PlaneValues): Record<string, Json> => ({ ...values });

/** For a plane that stands on the line between two points of the floor. */
export function planeBetween(
  editor: Editor,
  uses: readonly PlaneUse[],
  from: Vector,
  to: Vector,
): PlaneValues {
  const { document } = editor;
  const [view, meter] = [cameraFrame(editor.camera).forward, meterIn(document)];
  const obstacles = obstaclesOf(valuesOn(editor, sceneSolids(document)));
  const isArt = !uses.some((use) => use.hasAgents(document));
  if (isArt && obstacles.box && !spansOpening(from, to, obstacles, meter))
    return cutAlong(from, to, obstacles.box, view);
  const span = uses.map((use) => use.spanOver(editor, from, to)).find(Boolean);
  return upright(from, to, span ?? doorSpan(from, to, obstacles, meter), view);
}

/** On the floor under what the camera looks at, ready to be dragged. */
function doorInView(editor: Editor, uses: readonly PlaneUse[]): PlaneValues {
  const { min, max } = sceneExtent(editor.scene);
  const { target } = editor.camera;
  const half = scale([1, 0, 0], Math.max(meterIn(editor.document), (max[0] - min[0]) / 40));
  const [from, to] = [subtract(target, half), add(target, half)];
  const span = uses.map((use) => use.spanOver(editor, from, to)).find(Boolean);
  const standing = { bottom: min[1], top: min[1] + 2 * half[0] };
  return upright(from, to, span ?? standing, cameraFrame(editor.camera).forward);
}

/** One that came with values, as a drawn or a copied one does, is left as it is. */
export const setUpPlane: NodeSetup = async (editor, id, gesture) => {
  const uses = await loadPlaneUses();
  const isBare = (): boolean =>
    Object.keys(findNode(editor.document, id)?.params ?? { id }).length === 0;
  if (!isBare()) return;
  const { document } = editor;
  const consumers = consumersOf(document, id);
  const cut = (
    consumers.length > 0 ? consumers : document.nodes.filter(({ inputs }) => !inputs.planes)
  ).find(({ type, inputs }) => type === CUT_TYPE && inputs.field);
  // One that was asked for by some other input, such as a gate's, is for that alone.
  const isForScene = sceneSlots(document, consumers).length === consumers.length;
  const cuts = cut ?? (isForScene && !uses.some((use) => use.hasAgents(document)));
  const solids = cut ? cut.inputs.field : cuts ? sceneSolids(document) : [];
  const values = await whenReady(editor, id, () => {
    const found = valuesOn(editor, solids);
    return found.length === solids.length || editor.isSettled ? found : undefined;
  });
  if (!values || !isBare()) return;
  const { box } = obstaclesOf(values);
  const params = asParams(
    box ? cutInHalf(box, cameraFrame(editor.camera).forward) : doorInView(editor, uses),
  );
  editor.apply((start) => {
    const placed = changeNode(start, id, { params });
    if (!cut) return isForScene ? wirePlane(placed, id, uses) : placed;
    return consumers.length > 0
      ? placed
      : connect(placed, registry, id, { node: cut.id, input: 'planes' });
  }, gesture);
};

/** A Cut that has a field comes with a plane, and one that follows a plane makes that cut. */
export const setUpCut: NodeSetup = (editor, id, gesture) =>
  editor.apply((start) => {
    const { field, planes } = findNode(start, id)!.inputs;
    if (field && !planes) {
      const plane = freeId(start, PLANE_TYPE);
      const added = addNode(start, { id: plane, type: PLANE_TYPE });
      return connect(added, registry, plane, { node: id, input: 'planes' });
    }
    const plane = !field && planes ? findNode(start, planes[0]) : undefined;
    const isUndecided = plane?.type === PLANE_TYPE && own(plane.params, 'geometry') === undefined;
    return isUndecided ? setParameter(start, plane.id, 'geometry', true) : start;
  }, gesture);
