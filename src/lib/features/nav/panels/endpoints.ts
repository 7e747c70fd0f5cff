/** The draggable points of the graph's nodes, and what to say beside them. */
import { AXES, vectorOf, type Vector } from '$lib/core/geometry';
import { labelFromName } from '$lib/core/words';
import type { Editor } from '$lib/editor/state/editor.svelte';
import { editableValue } from '$lib/editor/parts/values';
import { valueOn } from '$lib/editor/when-ready';
import { findNode, parseSource, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { setParameter } from '$lib/graph/edits';
import { nameOf } from '$lib/graph/names';
import { registry } from '$lib/graph/node-types';
import type { Finding } from '$lib/graph/review';
import { valuesOfType } from '$lib/graph/sockets';
import { unitOf } from '$lib/graph/units';
import { DRAWN_PATHS } from '../draw/overlays';
import type { NavGraph } from '../graph';
import { describeBounds, describePath } from './captions';

interface Caption {
  readonly node: string;
  readonly color: string;
  readonly text: string;
  readonly detail?: string;
  readonly findings: readonly Finding[];
}

export interface EndpointHandle {
  /** The first that it belongs to. */
  readonly node: string;
  readonly label: string;
  readonly key: string;
  readonly point: Vector;
  moveTo(document: GraphDocument, point: Vector): GraphDocument;
  readonly graph?: NavGraph;
  readonly isSelected: boolean;
  /** Of its route. */
  readonly color?: string;
  /** One for each route that ends there. */
  readonly captions: readonly Caption[];
}

/** The graph that is on a wire, by itself or with its landmarks. */
export function graphOn(editor: Editor, wire: string): NavGraph | undefined {
  const item = valueOn(editor, wire);
  if (item?.type === 'landmarks') return item.value.graph;
  return item?.type === 'graph' ? item.value : undefined;
}

export const graphUnder = (editor: Editor, { inputs }: GraphNode): NavGraph | undefined =>
  Object.values(inputs)
    .flat()
    .map((wire) => graphOn(editor, wire))
    .find(Boolean);

/** The parameter itself, or else a Vector node that drives it, which routes can share. */
function holderOf(
  editor: Editor,
  node: GraphNode,
  name: string,
): Pick<EndpointHandle, 'key' | 'point' | 'moveTo'> | undefined {
  const own = editableValue(node, name) as Vector | undefined;
  if (own) {
    const key = `${node.id}.${name}`;
    return { key, point: own, moveTo: (document, to) => setParameter(document, node.id, name, to) };
  }
  const driver = findNode(editor.document, parseSource(node.inputs[name][0] ?? '').node);
  if (driver?.type !== 'value/vector') return undefined;
  const point = vectorOf((axis) => editableValue(driver, 'xyz'[axis]) as number);
  const moveTo: EndpointHandle['moveTo'] = (document, to) =>
    AXES.reduce((edited, axis) => setParameter(edited, driver.id, 'xyz'[axis], to[axis]), document);
  return point.every(Number.isFinite) ? { key: driver.id, point, moveTo } : undefined;
}

function captionOf(editor: Editor, { id }: GraphNode): Caption | undefined {
  const [own, state] = [valuesOfType(editor.outputsOf(id), 'paths').at(0), editor.states.get(id)];
  if (!own || state?.status !== 'done') return undefined;
  const drawn = editor.scene.overlays.map((overlay) => DRAWN_PATHS.of(overlay));
  const { graph, paths, color } = drawn.find((each) => each?.paths === own.paths) ?? own;
  return {
    node: id,
    color,
    text: `${nameOf(editor.document, id)}: ${describePath(graph, paths[0], unitOf(editor.project))}`,
    detail: editor.selection.includes(id) ? describeBounds(paths[0]) : undefined,
    findings: state.findings ?? [],
  };
}

/** Undefined if a wire sets the point in a way that no drag can change. */
export function handleOf(
  editor: Editor,
  node: GraphNode,
  name: string,
): EndpointHandle | undefined {
  const [holder, caption] = [holderOf(editor, node, name), captionOf(editor, node)];
  return (
    holder && {
      ...holder,
      node: node.id,
      label: labelFromName(name),
      graph: graphUnder(editor, node),
      isSelected: editor.selection.includes(node.id),
      color: caption?.color,
      captions: caption && name === 'goal' ? [caption] : [],
    }
  );
}

/** A route's always show; any other node's while it is selected. */
export function endpointsOf(editor: Editor): EndpointHandle[] {
  const found = new Map<string, EndpointHandle>();
  for (const node of editor.document.nodes) {
    const { params = {}, outputs = {} } = registry.get(node.type) ?? {};
    const isShown = 'paths' in outputs && !node.hidden && (editor.previewId ?? node.id) === node.id;
    if (node.bypassed || (!isShown && !editor.selection.includes(node.id))) continue;
    for (const [name, spec] of Object.entries(params)) {
      const handle = 'isHandle' in spec ? handleOf(editor, node, name) : undefined;
      if (!handle) continue;
      const first = found.get(handle.key);
      const shared = first && {
        ...first,
        color: undefined,
        captions: [...first.captions, ...handle.captions],
      };
      found.set(handle.key, shared ?? handle);
    }
  }
  return [...found.values()];
}
