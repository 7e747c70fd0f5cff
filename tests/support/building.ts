/** Scenes for the tests of pointing, and a judge of them that knows nothing of parts. */
import { compose, IDENTITY, invert, mapPoint } from '$lib/core/affine';
import { findViewer, sceneOf } from '$lib/engine/shown-scene';
import { extentOf } from '$lib/field/bounds';
import { toChild } from '$lib/field/kinds/transform';
import { samplerOf } from '$lib/field/sampler';
import { scopeAt } from '$lib/graph/groups/scope';
import { EMPTY_SCENE } from '$lib/scene/scene';
import { evaluate, node } from './graphs';

export const ball = (id, position = [0, 0, 0], radius = 0.5) =>
  node(id, 'sdf/sphere', { position, radius });

export const block = (id, position, size, rest) => node(id, 'sdf/box', { position, size, ...rest });

export const combiner = (id, type, fields, params) => node(id, `sdf/${type}`, params, { fields });

/** What the editor offers the code that points. */
export async function evaluationOf(document, path = []) {
  const allStates = await evaluate(document);
  const viewer = findViewer(document);
  const scene = (viewer && sceneOf(allStates.get(viewer.id))) ?? EMPTY_SCENE;
  return { scope: scopeAt(document, path), allStates, scene };
}

export async function distanceIn(document, point) {
  const { field } = (await evaluationOf(document)).scene;
  return field ? samplerOf(field)(...point) : Infinity;
}

/** Every copy of every shape in a field: the nodes that it passed, its middle in the world, and whether it adds. */
export function shapesIn(field, toWorld = IDENTITY, passed = [], adds = true) {
  if (!field) return [];
  const origins = [...(field.origins ?? []), ...passed];
  if (field.children.length === 0) {
    const { min, max } = extentOf(field);
    const middle = min.map((low, axis) => (low + max[axis]) / 2);
    return [{ origins, adds, center: mapPoint(toWorld, middle), width: max[0] - min[0] }];
  }
  const inner = field.kind === 'transform' ? compose(toWorld, invert(toChild(field))) : toWorld;
  const cuts = field.kind === 'difference' || field.kind === 'intersection';
  return field.children.flatMap((child, index) =>
    shapesIn(child, inner, origins, adds && !(cuts && index > 0)),
  );
}

export const wiresOf = (document) =>
  Object.fromEntries(
    document.nodes
      .filter(({ inputs }) => Object.keys(inputs).length > 0)
      .map(({ id, inputs }) => [id, Object.values(inputs).flat()]),
  );
