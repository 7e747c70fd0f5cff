/** The nodes that a gizmo changes, and where it stands. */
import { compose, IDENTITY, mapBox, mapPoint, type Affine } from '$lib/core/affine';
import {
  boxCenter,
  EMPTY_BOX,
  isFiniteBox,
  joinBoxes,
  longestSide,
  ORIGIN,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { powerOfTenBelow, roundVector } from '$lib/core/rounding';
import { definitionOf } from '$lib/graph/definitions';
import { findNode, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { registry } from '$lib/graph/node-types';
import { withUpstream } from '$lib/graph/rewire';
import { isSameSource, typeOfSource } from '$lib/graph/wiring';
import { modify } from '../../parts/add';
import { preparationIn } from '../../parts/color';
import { locate, nodesOf } from '../../parts/part';
import { placementOf, TRANSFORM_TYPE } from '../../parts/spaces';
import { extentAt, spaceOf, worldBoxOf, type Evaluation } from '../../parts/survey';
import { editableVector } from '../../parts/values';

/** Finding what to move for more would slow every edit. A folder counts as one. */
const MOST_SELECTED = 200;

/** A node whose position the gizmo sets. */
export interface Mover {
  readonly node: GraphNode;
  /** From the space of its position to the world. */
  readonly toWorld: Affine;
  readonly position: Vector;
  readonly rotation: Vector;
  /** In the world: the middle of what it moves. */
  readonly center: Vector;
  readonly box: Box | undefined;
  /** The output that it moves, as the graph is before the first drag. */
  readonly reference: string;
}

export interface GizmoTarget {
  /** With the Transforms that the first drag adds, for fields that have no place of their own. */
  readonly document: GraphDocument;
  readonly movers: readonly Mover[];
  readonly pivot: Vector;
  readonly box: Box | undefined;
}

/** Each of a node's fields that is in use, since a group can give several. */
function usedFields(document: GraphDocument, node: GraphNode): string[] {
  const wires = document.nodes.flatMap(({ inputs }) => Object.values(inputs).flat());
  const outputs = Object.entries(definitionOf(document, registry, node)?.outputs ?? {});
  const references = outputs.flatMap(([name, { type }], index) =>
    type !== 'field' ? [] : index === 0 ? [node.id] : [`${node.id}.${name}`],
  );
  return references.filter((reference) =>
    wires.some((wire) => isSameSource(document, registry, wire, reference)),
  );
}

/** A mesh is moved as the field that is made of it, and a coated shape after its coat, which is slow to make again. */
function movedNode(document: GraphDocument, node: GraphNode): GraphNode {
  const part = locate(document, [node.id]).at(0)?.part;
  if (part?.type !== 'field') return node;
  const chain = nodesOf(part);
  const [at, preparation] = [chain.indexOf(node), preparationIn(document, part)];
  const from = preparation >= 0 && at <= preparation + 1 ? preparation + 2 : at;
  return (
    chain.slice(from).find(({ id }) => typeOfSource(document, registry, id) === 'field') ?? node
  );
}

/** The Transform that alone takes this output. */
function transformAfter(document: GraphDocument, reference: string): GraphNode | undefined {
  const users = document.nodes.filter(({ inputs }) =>
    Object.values(inputs)
      .flat()
      .some((wire) => isSameSource(document, registry, wire, reference)),
  );
  return users.length === 1 && users[0].type === TRANSFORM_TYPE && !users[0].bypassed
    ? users[0]
    : undefined;
}

/** So that an angle or a factor that is typed acts where the gizmo does. */
const pivotIn = (box: Box): GraphNode['params'] =>
  isFiniteBox(box) && longestSide(box) > 0
    ? { pivot: roundVector(boxCenter(box), powerOfTenBelow(longestSide(box)) / 1000) }
    : {};

/** `placed` has a position of its own. `reference` is its output or, while it is not in the graph yet, its input. */
function moverOf(evaluation: Evaluation, placed: GraphNode, reference: string): Mover[] {
  const isField = typeOfSource(evaluation.scope.document, registry, reference) === 'field';
  const toWorld = isField ? spaceOf(evaluation, reference) : IDENTITY;
  const position = editableVector(placed, 'position');
  if (!toWorld || !position) return [];
  // The middle of what a Transform takes stays put while it turns, which that of the box round its result would not.
  const taken =
    placed.type === TRANSFORM_TYPE && placed.inputs.field
      ? extentAt(evaluation, placed.inputs.field[0])
      : EMPTY_BOX;
  const whole = compose(toWorld, placementOf(placed));
  const center = mapPoint(whole, isFiniteBox(taken) ? boxCenter(taken) : ORIGIN);
  const box = isFiniteBox(taken) ? mapBox(whole, taken) : worldBoxOf(evaluation, reference);
  return [
    {
      node: placed,
      toWorld,
      position,
      rotation: editableVector(placed, 'rotation') ?? ORIGIN,
      center,
      box,
      reference,
    },
  ];
}

export function gizmoTarget(
  evaluation: Evaluation,
  ids: readonly string[],
): GizmoTarget | undefined {
  if (ids.length > MOST_SELECTED) return undefined;
  const start = evaluation.scope.document;
  const moved = new Set(
    ids.flatMap((id) => findNode(start, id) ?? []).map((node) => movedNode(start, node)),
  );
  const givesField = (node: GraphNode): boolean =>
    typeOfSource(start, registry, node.id) === 'field';
  // What goes into another of them moves with that one.
  const carriers = withUpstream(
    start,
    [...moved].filter(givesField).map(({ id }) => id),
  );
  const carried = [...carriers].flatMap((id) =>
    Object.values(findNode(start, id)?.inputs ?? {}).flat(),
  );
  const isCarried = (reference: string): boolean =>
    carried.some((wire) => isSameSource(start, registry, wire, reference));
  let document = start;
  const movers = [...moved].flatMap((node) => {
    if (node.hidden || node.bypassed) return [];
    if (registry.get(node.type)?.params.position)
      return givesField(node) && isCarried(node.id) ? [] : moverOf(evaluation, node, node.id);
    return usedFields(start, node).flatMap((reference) => {
      if (isCarried(reference)) return [];
      const existing = transformAfter(start, reference);
      if (existing) return moverOf(evaluation, existing, existing.id);
      const [added, id] = modify(document, reference, {
        type: TRANSFORM_TYPE,
        params: pivotIn(extentAt(evaluation, reference)),
      });
      const found = moverOf(evaluation, findNode(added, id)!, reference);
      if (found.length > 0) document = added;
      return found;
    });
  });
  if (movers.length === 0) return undefined;
  const box = movers
    .map(({ box, center }) => box ?? { min: center, max: center })
    .reduce(joinBoxes);
  return {
    document,
    movers,
    pivot: movers.length === 1 ? movers[0].center : boxCenter(box),
    box: movers.some((mover) => mover.box) ? box : undefined,
  };
}
