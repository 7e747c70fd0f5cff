/** Which parameters a gizmo changes, and the space that they are in. */
import { compose, IDENTITY, invert, type Affine } from '$lib/core/affine';
import { ORIGIN, type Vector } from '$lib/core/geometry';
import type { Field } from '$lib/field/field';
import { toChild, transformKind } from '$lib/field/kinds/transform';
import { definitionOf } from '$lib/graph/definitions';
import { own, sourceIds, type GraphDocument, type GraphNode, type Json } from '$lib/graph/document';
import { addNode, freeId } from '$lib/graph/edits';
import { insertAfter } from '$lib/graph/rewire';
import type { Scope } from '$lib/graph/groups/scope';
import { unmetRequirement } from '$lib/graph/parameters';
import { registry } from '$lib/graph/node-types';
import { cardOf } from '../../canvas/card';

const TRANSFORM_TYPE = 'sdf/transform';

export interface GizmoTarget {
  /** It may not be in the document yet; `prepare` puts it there. */
  readonly node: GraphNode;
  readonly prepare: (document: GraphDocument) => GraphDocument;
  /** From the space of its position to the world. */
  readonly toWorld: Affine;
  readonly position: Vector;
  readonly rotation: Vector;
}

/** The parameter's value, or undefined if the node lacks it or a wire drives it. */
export function editableValue(node: GraphNode, name: string): Json | undefined {
  const spec = own(registry.get(node.type)?.params ?? {}, name);
  if (!spec || own(node.inputs, name)) return undefined;
  const written = own(node.params, name);
  return written === undefined || unmetRequirement(spec, written) ? spec.default : written;
}

/** The transforms above the first copy of the node's field, if it is in this one. */
function spaceOf(field: Field, id: string): Affine | undefined {
  if (field.origins?.includes(id)) return IDENTITY;
  for (const child of field.children) {
    const inner = spaceOf(child, id);
    if (inner)
      return field.kind === transformKind.name ? compose(invert(toChild(field)), inner) : inner;
  }
  return undefined;
}

/** A field with no place of its own is moved by the Transform after it, which the first drag adds. */
function mover(
  document: GraphDocument,
  node: GraphNode,
): Pick<GizmoTarget, 'node' | 'prepare'> | undefined {
  if (registry.get(node.type)?.params.position) return { node, prepare: (same) => same };
  const definition = definitionOf(document, registry, node);
  if (Object.values(definition?.outputs ?? {})[0]?.type !== 'field') return undefined;
  const users = document.nodes.filter((each) => sourceIds(each).includes(node.id));
  if (users.length === 1 && users[0].type === TRANSFORM_TYPE) return mover(document, users[0]);
  const [x, y] = node.position ?? [0, 0];
  const position = [x + 24, y + cardOf(node, document).height + 24] as const;
  const added = {
    id: freeId(document, TRANSFORM_TYPE),
    type: TRANSFORM_TYPE,
    params: {},
    inputs: {},
    position,
  };
  return {
    node: added,
    prepare: (before) =>
      insertAfter(addNode(before, added), registry, node.id, { node: added.id, input: 'field' }),
  };
}

export function gizmoTarget(
  { document, prefix }: Scope,
  selected: GraphNode,
  shown: Field | undefined,
): GizmoTarget | undefined {
  const found = mover(document, selected);
  const position = found && (editableValue(found.node, 'position') as Vector | undefined);
  if (!found || !position) return undefined;
  const isField = Object.values(definitionOf(document, registry, selected)!.outputs).some(
    ({ type }) => type === 'field',
  );
  const spaceId = document.nodes.includes(found.node) ? found.node.id : selected.id;
  const toWorld = isField ? shown && spaceOf(shown, prefix + spaceId) : IDENTITY;
  const rotation = (editableValue(found.node, 'rotation') as Vector | undefined) ?? ORIGIN;
  return toWorld && { ...found, toWorld, position, rotation };
}
