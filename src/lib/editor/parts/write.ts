/** Writes a changed tree of parts back into the graph, with as few combiners as it takes. */
import { findNode, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { addNode, changeNode, freeId, removeNodes } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { takeOver } from '$lib/graph/rewire';
import { orderNodes } from '$lib/graph/wiring';
import {
  COMBINERS,
  descendantsOf,
  firstInput,
  PLAIN_JOIN,
  treeOf,
  type Join,
  type Part,
} from './part';

/** Gives some parts other children. Parts that nothing changes within stay the same objects. */
export function mapChildren(
  part: Part,
  change: (children: readonly Part[], parent: Part) => readonly Part[],
): Part {
  if (part.kind === 'single') return part;
  const children = change(part.children, part).map((child) => mapChildren(child, change));
  const isSame =
    children.length === part.children.length &&
    children.every((child, index) => child === part.children[index]);
  return isSame ? part : { ...part, children };
}

const sorted = (record: object): string => JSON.stringify(Object.entries(record).sort());

const areAlike = (a: Join, b: Join): boolean =>
  a.operation === b.operation &&
  sorted(a.params) === sorted(b.params) &&
  sorted(a.inputs) === sorted(b.inputs);

interface Entry {
  readonly reference: string;
  readonly join: Join;
}

/** A cut needs something before it, so the first part that adds comes first. If none does, they all add. */
function withBase(entries: readonly Entry[]): Entry[] {
  const base = entries.find(({ join }) => join.operation === 'add');
  return base
    ? [base, ...entries.filter((entry) => entry !== base)]
    : entries.map((entry) => ({ ...entry, join: PLAIN_JOIN }));
}

/** Neighbours that join alike share a combiner. */
function runsOf(entries: readonly Entry[]): { join: Join; references: string[] }[] {
  const runs: { join: Join; references: string[] }[] = [];
  for (const { reference, join } of entries) {
    const last = runs.at(-1);
    if (last && areAlike(last.join, join)) last.references.push(reference);
    else runs.push({ join, references: [reference] });
  }
  return runs;
}

class Writer {
  document: GraphDocument;
  /** Parts as they were read. Their children are the same arrays for as long as nothing in them changes. */
  readonly #unchanged: ReadonlySet<readonly Part[]>;
  /** What stands for each folder that has been written, since one can be in the tree twice. */
  readonly #written = new Map<string, string | undefined>();

  constructor(document: GraphDocument) {
    this.document = document;
    this.#unchanged = new Set(descendantsOf(treeOf(document)).map(({ part }) => part.children));
  }

  /** The output that now gives the part, or undefined if nothing is left of it. */
  write(part: Part): string | undefined {
    if (part.kind === 'single' || this.#unchanged.has(part.children)) return part.reference;
    const { id } = part.core;
    if (!this.#written.has(id)) {
      const entries = part.children.flatMap((child) => {
        const reference = this.write(child);
        return reference === undefined ? [] : [{ reference, join: child.join }];
      });
      this.#written.set(
        id,
        part.kind === 'list' ? this.#writeList(part, entries) : this.#writeFolder(part, entries),
      );
    }
    const core = this.#written.get(id);
    if (core !== undefined)
      return part.modifiers.length > 0 || part.kind === 'list' ? part.reference : core;
    this.document = removeNodes(
      this.document,
      part.modifiers.map((node) => node.id),
    );
    return undefined;
  }

  #writeList({ core }: Part, entries: readonly Entry[]): string {
    const input = firstInput(this.document, core);
    const { [input]: _old, ...others } = findNode(this.document, core.id)!.inputs;
    const wires = entries.map(({ reference }) => reference);
    this.document = changeNode(this.document, core.id, {
      inputs: wires.length > 0 ? { ...others, [input]: wires } : others,
    });
    return core.id;
  }

  #writeFolder({ core, combiners }: Part, entries: readonly Entry[]): string | undefined {
    const [base, ...others] = withBase(entries);
    const runs = runsOf(others);
    // A lone part needs no combiner, unless that carries the folder's name.
    if (base && runs.length === 0 && (core.label ?? core.hidden))
      runs.push({ join: PLAIN_JOIN, references: [] });
    const spare = [...combiners];
    // With its wires gone, no combiner can be mistaken for a consumer of the folder.
    for (const { id } of spare) this.document = changeNode(this.document, id, { inputs: {} });
    const links = runs.map(({ join }) => this.#combinerFor(join, spare));
    let head: string | undefined = links.at(-1) ?? base?.reference;
    if (head !== undefined && head !== core.id)
      this.document = takeOver(this.document, registry, core.id, head);
    head = base?.reference;
    runs.forEach(({ join: { params, inputs }, references }, index) => {
      const { label, hidden }: Partial<GraphNode> = index === runs.length - 1 ? core : {};
      const fields = [head!, ...references];
      this.document = changeNode(this.document, links[index], {
        params,
        inputs: { ...inputs, fields },
        label,
        hidden,
      });
      head = links[index];
    });
    this.document = removeNodes(
      this.document,
      spare.map(({ id }) => id),
    );
    return head;
  }

  /** One of the old combiners if there is one of the right type, so that it keeps its id and its place. */
  #combinerFor({ operation, params }: Join, spare: GraphNode[]): string {
    const type = COMBINERS[operation];
    const old =
      spare.find((node) => node.type === type && node.params === params) ??
      spare.find((node) => node.type === type);
    if (old) return spare.splice(spare.indexOf(old), 1)[0].id;
    const id = freeId(this.document, type);
    this.document = addNode(this.document, { id, type });
    return id;
  }
}

/** `root` is the document's own tree, changed. */
export function writeTree(document: GraphDocument, root: Part): GraphDocument {
  if (root === treeOf(document)) return document;
  const writer = new Writer(document);
  writer.write(root);
  if (orderNodes(writer.document).cycles.size > orderNodes(document).cycles.size)
    throw new Error('That part is made from the one that it would go into.');
  return writer.document;
}
