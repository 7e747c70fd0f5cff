/** Where the parts of a scene that has been worked out are in the world. */
import { compose, IDENTITY, invert, mapBox, mapPoint, type Affine } from '$lib/core/affine';
import { EMPTY_BOX, isFiniteBox, length, type Box, type Vector } from '$lib/core/geometry';
import { outputOf } from '$lib/engine/outputs';
import { shownResult, type NodeStates } from '$lib/engine/state';
import { extentOf } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { unionKind } from '$lib/field/kinds/combine';
import { distanceGridKind } from '$lib/field/kinds/distance-grid';
import { toChild, transformKind } from '$lib/field/kinds/transform';
import { samplerOf } from '$lib/field/sampler';
import { findNode, parseSource, type GraphDocument } from '$lib/graph/document';
import type { Scope } from '$lib/graph/groups/scope';
import { registry } from '$lib/graph/node-types';
import { resolveSource, typeOfSource } from '$lib/graph/wiring';
import { meshBounds, type Mesh } from '$lib/mesh/mesh';
import type { Scene } from '$lib/scene/scene';
import { descendantsOf, nodesOf, treeOf } from './part';
import { spaceThrough, spaceWithin } from './spaces';

/** The editor is one. */
export interface Evaluation {
  readonly scope: Scope;
  readonly allStates: NodeStates;
  readonly scene: Scene;
}

const spacesByField = new WeakMap<Field, Map<string, Affine>>();

/** The outputs of a group share their last origin, and differ in the one before. */
const keyOf = (origins: readonly string[]): string => JSON.stringify(origins.slice(-2));

/** For each node and each output that is in this field, the transforms above its first copy. */
function spacesIn(whole: Field): Map<string, Affine> {
  if (spacesByField.has(whole)) return spacesByField.get(whole)!;
  const [spaces, seen] = [new Map<string, Affine>(), new Set<Field>()];
  function visit(field: Field, toWorld: Affine): void {
    seen.add(field);
    const keys = field.origins?.flatMap((id, index, all) => [id, keyOf(all.slice(0, index + 1))]);
    for (const key of keys ?? []) if (!spaces.has(key)) spaces.set(key, toWorld);
    const unseen = field.children.filter((child) => !seen.has(child));
    const inner =
      unseen.length > 0 && field.kind === transformKind.name
        ? compose(toWorld, invert(toChild(field)))
        : toWorld;
    for (const child of unseen) visit(child, inner);
  }
  visit(whole, IDENTITY);
  spacesByField.set(whole, spaces);
  return spaces;
}

/** From the tree, for a node whose field reaches the scene only as something made from it. */
function spaceInTree(document: GraphDocument, id: string): Affine | undefined {
  for (const { part, ancestors } of descendantsOf(treeOf(document))) {
    const at = nodesOf(part).findIndex((node) => node.id === id);
    if (at >= 0) return compose(spaceWithin(ancestors), spaceThrough(part.modifiers.slice(at)));
  }
  return undefined;
}

/** From the space of an output to the world, if that output is in the scene. */
export function spaceOf(evaluation: Evaluation, reference: string): Affine | undefined {
  const { scope, scene } = evaluation;
  const [{ node }, origins] = [parseSource(reference), fieldAt(evaluation, reference)?.origins];
  const key = origins ? keyOf(origins) : scope.prefix + node;
  return (scene.field && spacesIn(scene.field).get(key)) ?? spaceInTree(scope.document, node);
}

function valueAt(
  { scope, allStates }: Evaluation,
  reference: string,
  type: 'field' | 'mesh',
): unknown {
  const { document, prefix } = scope;
  if (typeOfSource(document, registry, reference) !== type) return undefined;
  const source = resolveSource(document, registry, reference)!;
  const state = shownResult(allStates.get(prefix + source.node));
  const isGiven = state && state.outcome.outputs[source.output] !== undefined;
  return isGiven ? outputOf(state, { ...source, node: prefix + source.node }).value : undefined;
}

export const fieldAt = (evaluation: Evaluation, reference: string): Field | undefined =>
  valueAt(evaluation, reference, 'field') as Field | undefined;

/** In its own space. Empty for what is endless, or has not been worked out. */
export function extentAt(evaluation: Evaluation, reference: string): Box {
  const [field, mesh] = [
    fieldAt(evaluation, reference),
    valueAt(evaluation, reference, 'mesh') as Mesh | undefined,
  ];
  return field ? extentOf(field) : mesh ? meshBounds(mesh) : EMPTY_BOX;
}

export function worldBoxOf(evaluation: Evaluation, reference: string): Box | undefined {
  const toWorld = spaceOf(evaluation, reference);
  const box = toWorld && mapBox(toWorld, extentAt(evaluation, reference));
  return box && isFiniteBox(box) ? box : undefined;
}

/** From a point of the world to an output's surface; infinite if it is no field in the scene. */
export function distanceTo(evaluation: Evaluation, reference: string, point: Vector): number {
  const [field, toWorld] = [fieldAt(evaluation, reference), spaceOf(evaluation, reference)];
  return field && toWorld
    ? samplerOf(field)(...mapPoint(invert(toWorld), point)) * length(toWorld.rows[0])
    : Infinity;
}

const isMeasured = ({ kind, children }: Field): boolean =>
  kind === distanceGridKind.name || (children.length > 0 && isMeasured(children[0]));

/** The scene's field as it would be without what these nodes give. */
export function fieldWithout(
  { scope, scene }: Evaluation,
  ids: readonly string[],
): Field | undefined {
  const unwanted = new Set(
    ids.filter((id) => findNode(scope.document, id)).map((id) => scope.prefix + id),
  );
  function strip(field: Field): Field | undefined {
    if (field.origins?.some((id) => unwanted.has(id))) return undefined;
    const stripped = field.children.map(strip);
    if (stripped.every((child, index) => child === field.children[index])) return field;
    // What was measured still holds the parts that have gone.
    const children = stripped
      .filter((child) => child !== undefined)
      .filter((child) => !isMeasured(child));
    const stands = field.kind === unionKind.name ? children.length > 0 : stripped[0] !== undefined;
    return stands ? { ...field, children } : undefined;
  }
  return scene.field && strip(scene.field);
}
