/** Puts a shape that was pointed out into the scene. */
import { invert } from '$lib/core/affine';
import type { Vector } from '$lib/core/geometry';
import type { GraphDocument, Json } from '$lib/graph/document';
import { addNode, freeId } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { addToScene, objectsOf, type Destination } from '../../parts/add';
import { carry } from '../../parts/spaces';
import { distanceTo, spaceOf, type Evaluation } from '../../parts/survey';
import { PLAIN_JOIN, showsNothing } from '../../parts/part';
import type { Editor } from '../../state/editor.svelte';
import type { Spot } from './shelf-item';

export interface NewShape {
  readonly type: string;
  readonly label?: string;
  readonly params: Readonly<Record<string, Json>>;
  readonly cuts?: boolean;
  readonly keepsCuts?: boolean;
}

/** The object of the scene that is nearest to a point. */
export function objectNear(
  evaluation: Evaluation,
  point: Vector,
  except?: string,
): string | undefined {
  return objectsOf(evaluation.scope.document)
    .filter(
      ({ part }) => part.reference !== except && !showsNothing(evaluation.scope.document, part),
    )
    .map(({ part: { reference } }) => ({
      reference,
      distance: Math.abs(distanceTo(evaluation, reference, point)),
    }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .at(0)?.reference;
}

/** The shape's values are those in the world. Returns its id too. */
export function withShape(
  evaluation: Evaluation,
  shape: NewShape,
  spot: Pick<Spot, 'on' | 'point'>,
): [GraphDocument, string] {
  const { type, label, cuts, keepsCuts } = shape;
  const start = evaluation.scope.document;
  const specs = registry.get(type)!.params;
  const params = Object.fromEntries(
    Object.entries(shape.params).filter(
      ([name, value]) =>
        name in specs && JSON.stringify(value) !== JSON.stringify(specs[name].default),
    ),
  );
  const id = freeId(start, label ? `/${label.toLowerCase()}` : type);
  const destination: Destination = {
    object: spot.on === 'field' ? objectNear(evaluation, spot.point) : undefined,
    join: cuts ? { ...PLAIN_JOIN, operation: 'subtract' } : undefined,
    keepsCuts,
  };
  const document = addToScene(addNode(start, { id, type, label, params }), id, destination);
  // Inside a group, the group's own place in the scene stands between its shapes and the world.
  const [neighbor] = evaluation.scope.entered.length > 0 ? objectsOf(start) : [];
  const toWorld = neighbor && spaceOf(evaluation, neighbor.part.reference);
  return [toWorld ? carry(document, id, invert(toWorld)) : document, id];
}

/** Leaves it selected. */
export function put(editor: Editor, shape: NewShape, spot: Pick<Spot, 'on' | 'point'>): void {
  const [document, id] = withShape(editor, shape, spot);
  // The user has just chosen this view, so the first shape must not move it.
  editor.wantsFraming = false;
  if (editor.previewId !== undefined) editor.preview(undefined);
  if (editor.apply(() => document)) editor.selection = [id];
}
