/**
 * The scene as a tree of parts, read from the graph. A part is a shape or a folder, with the modifiers that
 * follow it. A folder is a chain of Union, Difference and Intersection nodes, seen as a list in which each
 * part is added to, subtracted from or intersected with all that stands before it.
 */
import { memoize } from '$lib/core/memoize';
import { findViewer } from '$lib/engine/shown-scene';
import { definitionOf, OUTPUT_TYPE } from '$lib/graph/definitions';
import {
  allNodes,
  findNode,
  own,
  parseSource,
  sourceIds,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { addNode, freeId } from '$lib/graph/edits';
import { expand } from '$lib/graph/groups/expand';
import { registry } from '$lib/graph/node-types';
import { acceptedTypes, type SocketType } from '$lib/graph/sockets';
import { valueTypeOf } from '$lib/graph/value-types';
import { typeOfSource } from '$lib/graph/wiring';

export const COMBINERS = {
  add: 'sdf/union',
  subtract: 'sdf/difference',
  intersect: 'sdf/intersection',
} as const;

export type Operation = keyof typeof COMBINERS;

export const OPERATIONS = Object.keys(COMBINERS) as Operation[];

/** How a part meets those before it: the type, values and driven values of a combiner. */
export interface Join extends Pick<GraphNode, 'params' | 'inputs'> {
  readonly operation: Operation;
}

export const PLAIN_JOIN: Join = { operation: 'add', params: {}, inputs: {} };

export interface Part {
  /** The output that gives it whole. */
  readonly reference: string;
  readonly type: SocketType | undefined;
  /** The shape, the last combiner of a folder, or the node of a list. */
  readonly core: GraphNode;
  /** From the core outwards. */
  readonly modifiers: readonly GraphNode[];
  readonly join: Join;
  /** A list, such as the viewer's, only gathers its children: they do not cut or blend with each other. */
  readonly kind: 'single' | 'folder' | 'list';
  readonly children: readonly Part[];
  /** Of a folder, from first to last. */
  readonly combiners: readonly GraphNode[];
}

/** A part that is used twice is in the tree twice, so a few dozen nodes could make it endless. */
const MOST_PARTS = 5000;
const MOST_LEVELS = 60;

const operationOf = ({ type, bypassed }: GraphNode): Operation | undefined =>
  bypassed ? undefined : OPERATIONS.find((each) => COMBINERS[each] === type);

export function joinOf(combiner: GraphNode): Join {
  const { fields: _, ...inputs } = combiner.inputs;
  return { operation: operationOf(combiner)!, params: combiner.params, inputs };
}

function isSolid(type: SocketType | undefined): boolean {
  if (!type) return false;
  const { isSurface, preparedFrom, replacesSource } = valueTypeOf(type);
  return Boolean(isSurface ?? preparedFrom ?? replacesSource);
}

/** The name of the input by which a modifier or a list takes what it works on. */
export const firstInput = (document: GraphDocument, node: GraphNode): string =>
  Object.keys(definitionOf(document, registry, node)?.inputs ?? {})[0];

class Reader {
  readonly #document: GraphDocument;
  readonly #uses = new Map<string, number>();
  readonly #open = new Set<string>();
  #room = MOST_PARTS;

  constructor(document: GraphDocument) {
    this.#document = document;
    for (const id of document.nodes.flatMap(sourceIds))
      this.#uses.set(id, (this.#uses.get(id) ?? 0) + 1);
  }

  read(reference: string, join = PLAIN_JOIN): Part[] {
    let core = this.#nodeOf(reference);
    if (!core) return [];
    const type = typeOfSource(this.#document, registry, reference);
    const modifiers: GraphNode[] = [];
    for (
      let inner;
      (inner = this.#modifiedBy(core, modifiers.length === 0 ? reference : core.id));
      core = inner
    ) {
      if (inner === core || modifiers.includes(inner)) break;
      modifiers.unshift(core);
    }
    const part: Part = {
      reference,
      type,
      core,
      modifiers,
      join,
      kind: 'single',
      children: [],
      combiners: [],
    };
    if (
      !isSolid(type) ||
      this.#room-- < 0 ||
      this.#open.has(core.id) ||
      this.#open.size > MOST_LEVELS
    )
      return [part];
    this.#open.add(core.id);
    const opened = operationOf(core)
      ? this.#asFolder(part)
      : this.#isList(core)
        ? this.asList(part)
        : part;
    this.#open.delete(core.id);
    return [opened];
  }

  asList(part: Part): Part {
    const wires = own(part.core.inputs, firstInput(this.#document, part.core)) ?? [];
    return { ...part, kind: 'list', children: wires.flatMap((wire) => this.read(wire)) };
  }

  #nodeOf(reference: string | undefined): GraphNode | undefined {
    return reference === undefined
      ? undefined
      : findNode(this.#document, parseSource(reference).node);
  }

  #isList(node: GraphNode): boolean {
    const [spec] = Object.values(definitionOf(this.#document, registry, node)?.inputs ?? {});
    return Boolean(spec?.list) && acceptedTypes(spec).includes('field');
  }

  #modifiedBy(node: GraphNode, output: string): GraphNode | undefined {
    const [input, spec] =
      Object.entries(definitionOf(this.#document, registry, node)?.inputs ?? {}).at(0) ?? [];
    const wire = input && !spec?.list ? own(node.inputs, input)?.[0] : undefined;
    if (!wire) return undefined;
    const [given, made] = [wire, output].map((each) =>
      typeOfSource(this.#document, registry, each),
    );
    return (isSolid(given) && isSolid(made)) || (given && given === made)
      ? this.#nodeOf(wire)
      : undefined;
  }

  #asFolder(part: Part): Part {
    const combiners = [part.core];
    for (;;) {
      const before = this.#nodeOf(combiners[0].inputs.fields?.[0]);
      // One that has a name, or another use, is a folder of its own.
      const isLink =
        before &&
        operationOf(before) &&
        !before.label &&
        !before.hidden &&
        this.#uses.get(before.id) === 1;
      if (!isLink || combiners.includes(before)) break;
      combiners.unshift(before);
    }
    const children = combiners.flatMap((combiner, link) => {
      const [{ fields = [] }, join] = [combiner.inputs, joinOf(combiner)];
      return fields.flatMap((wire, index) =>
        index > 0 ? this.read(wire, join) : link > 0 ? [] : this.read(wire),
      );
    });
    return { ...part, kind: 'folder', combiners, children };
  }
}

/** The viewer or, inside a group, the first output that gives a field. */
export const outletOf = (document: GraphDocument): GraphNode | undefined =>
  findViewer(document) ??
  document.nodes.find(
    (node) =>
      node.type === OUTPUT_TYPE && definitionOf(document, registry, node)?.carries === 'field',
  );

const trees = new WeakMap<GraphDocument, Part | undefined>();

/** The outlet, as a list of all that it shows. */
export function treeOf(document: GraphDocument): Part | undefined {
  if (trees.has(document)) return trees.get(document);
  const core = outletOf(document);
  const tree =
    core &&
    new Reader(document).asList({
      reference: core.id,
      type: undefined,
      core,
      modifiers: [],
      join: PLAIN_JOIN,
      kind: 'list',
      children: [],
      combiners: [],
    });
  trees.set(document, tree);
  return tree;
}

/** What an output would be as a part, whether or not it is in the scene. */
export const partFrom = (document: GraphDocument, reference: string): Part =>
  new Reader(document).read(reference)[0];

/** From the core outwards. */
export const nodesOf = ({ core, modifiers }: Part): GraphNode[] => [core, ...modifiers];

export const isHidden = (part: Part): boolean => nodesOf(part).some(({ hidden }) => hidden);

/** It is hidden, or all that it is made of is. */
export function showsNothing(document: GraphDocument, { reference }: Part): boolean {
  if (!allNodes(document).some(({ hidden }) => hidden)) return false;
  const probe = {
    id: freeId(document, 'parts/probe'),
    type: COMBINERS.add,
    inputs: { fields: [reference] },
  };
  return !findNode(expand(addNode(document, probe), registry).document, probe.id);
}

/** A folder that the user has not made a thing of its own, by naming, hiding or modifying it. */
export const isBare = ({ kind, core, modifiers }: Part): boolean =>
  kind === 'folder' && !core.label && !core.hidden && modifiers.length === 0;

/** A part, and those that hold it from the root down. */
export interface Located {
  readonly part: Part;
  readonly ancestors: readonly Part[];
}

function listUnder(parent: Part, above: readonly Part[]): Located[] {
  const ancestors = [...above, parent];
  return parent.children.flatMap((part) => [{ part, ancestors }, ...listUnder(part, ancestors)]);
}

const listed = memoize((root: Part) => listUnder(root, []));

/** Every part under this one, each before its own children. */
export const descendantsOf = (root: Part | undefined): readonly Located[] =>
  root ? listed(root) : [];

/** The parts that these nodes are the cores or modifiers of, without those that lie within others of them. */
export function locate(document: GraphDocument, ids: readonly string[]): Located[] {
  const chosen = new Set(ids);
  const isChosen = (part: Part): boolean => nodesOf(part).some(({ id }) => chosen.has(id));
  const seen = new Set<string>();
  return descendantsOf(treeOf(document)).filter(
    ({ part, ancestors }) =>
      isChosen(part) &&
      !ancestors.slice(1).some(isChosen) &&
      !seen.has(part.reference) &&
      seen.add(part.reference),
  );
}
