/** Edits of where parts stand in the tree, and of how they join. */
import { compose, invert } from '$lib/core/affine';
import type { GraphDocument } from '$lib/graph/document';
import { addNode, freeId, setHidden } from '$lib/graph/edits';
import { addToScene, objectsOf, wrapInFolder } from './add';
import {
  showsNothing,
  COMBINERS,
  descendantsOf,
  isBare,
  isHidden,
  locate,
  nodesOf,
  partFrom,
  PLAIN_JOIN,
  treeOf,
  type Join,
  type Located,
  type Operation,
  type Part,
} from './part';
import { carry, spaceWithin, TRANSFORM_TYPE } from './spaces';
import { mapChildren, writeTree } from './write';

export const parentOf = ({ ancestors }: Located): Part => ancestors.at(-1)!;

/** The first part of a folder has nothing before it to meet. */
export const isBase = (located: Located): boolean =>
  parentOf(located).kind !== 'folder' || parentOf(located).children[0] === located.part;

export const blendOf = ({ params }: Join): number =>
  typeof params.blend === 'number' ? params.blend : 0;

export interface JoinChange {
  readonly operation?: Operation;
  readonly blend?: number;
}

function changedJoin(join: Join, { operation = join.operation, blend }: JoinChange): Join {
  // Every combiner has these two. Any other value belongs to the old one's type.
  const isKept = ([name]: [string, unknown]): boolean =>
    name === 'blend' ? blend === undefined : name === 'style' || operation === join.operation;
  const kept = <T>(record: Readonly<Record<string, T>>) =>
    Object.fromEntries(Object.entries(record).filter(isKept));
  return {
    operation,
    params: { ...kept(join.params), ...(blend && { blend }) },
    inputs: kept(join.inputs),
  };
}

/** Whether there is anything for a part to be subtracted from or blended with. */
export function canJoin(document: GraphDocument, located: Located): boolean {
  const { part } = located;
  const others =
    parentOf(located).kind === 'folder'
      ? parentOf(located).children
      : objectsOf(document).map((each) => each.part);
  return (
    part.type === 'field' &&
    others.some(
      (other) => other !== part && other.join.operation === 'add' && !showsNothing(document, other),
    )
  );
}

function setOneJoin(
  document: GraphDocument,
  located: Located,
  change: JoinChange,
  object?: string,
): GraphDocument {
  const { part } = located;
  const join = changedJoin(part.join, change);
  const isPlain = join.operation === 'add' && blendOf(join) === 0;
  if (!canJoin(document, located) || (isPlain && isBase(located))) return document;
  const parent = parentOf(located);
  const root = mapChildren(treeOf(document)!, (children, holder) => {
    if (holder !== parent) return children;
    const others = children.filter((child) => child !== part);
    if (parent.kind === 'list') return others;
    return isBase(located)
      ? [...others, { ...part, join }]
      : children.map((child) => (child === part ? { ...part, join } : child));
  });
  const edited = writeTree(document, root);
  return parent.kind === 'list' ? addToScene(edited, part.reference, { object, join }) : edited;
}

/**
 * The first part of a folder goes to its end, so that there is something for it to meet. One that stands by
 * itself joins `object`, or else the first that shows.
 */
export const setJoin = (
  start: GraphDocument,
  ids: readonly string[],
  change: JoinChange,
  object?: string,
): GraphDocument =>
  locate(start, ids).reduce((document, { part }) => {
    const located = descendantsOf(treeOf(document)).find(
      (each) => each.part.reference === part.reference,
    );
    return located ? setOneJoin(document, located, change, object) : document;
  }, start);

export function setPartsHidden(
  document: GraphDocument,
  parts: readonly Part[],
  hides: boolean,
): GraphDocument {
  const changed = parts.filter((part) => isHidden(part) !== hides);
  const nodes = changed.flatMap((part) => nodesOf(part).slice(hides ? -1 : 0));
  return nodes.length > 0
    ? setHidden(
        document,
        nodes.map(({ id }) => id),
        hides,
      )
    : document;
}

/** Among the children of the last of `ancestors`: before this one, or else at the end. */
export interface Gap {
  readonly ancestors: readonly Part[];
  readonly before?: Part;
}

export function canMove(moved: readonly Located[], { ancestors }: Gap): boolean {
  const parent = ancestors.at(-1)!;
  return moved.every((located) => {
    if (ancestors.includes(located.part)) return false;
    // A list only gathers, so a cut would stop being one there.
    const fits =
      located.part.type === 'field' &&
      (parent.kind === 'folder' || located.part.join.operation === 'add');
    return fits || parentOf(located) === parent;
  });
}

/** Takes parts from their places, puts others into a gap, and keeps each field where it is in the world. */
function relocate(
  document: GraphDocument,
  moved: readonly Located[],
  gap: Gap,
  inserted: readonly Part[],
): GraphDocument {
  const removed = moved.map(({ part }) => part);
  const parent = gap.ancestors.at(-1)!;
  const root = mapChildren(treeOf(document)!, (children, holder) => {
    const at = gap.before ? children.indexOf(gap.before) : children.length;
    const staying = (some: readonly Part[]): Part[] =>
      some.filter((child) => !removed.includes(child));
    return holder === parent
      ? [...staying(children.slice(0, at)), ...inserted, ...staying(children.slice(at))]
      : staying(children);
  });
  const fromWorld = invert(spaceWithin(gap.ancestors));
  return moved
    .filter(({ part }) => part.type === 'field')
    .reduce(
      (edited, { part, ancestors }) =>
        carry(edited, part.reference, compose(fromWorld, spaceWithin(ancestors))),
      writeTree(document, root),
    );
}

/** `moved` and `gap` come from the document's own tree. */
export const moveParts = (
  document: GraphDocument,
  moved: readonly Located[],
  gap: Gap,
): GraphDocument =>
  canMove(moved, gap)
    ? relocate(
        document,
        moved,
        gap,
        moved.map(({ part }) => ({ ...part })),
      )
    : document;

const FOLDER_NAME = 'Folder';

/** Gathers fields in a named folder, which stands where the first of them stood. */
export function putInFolder(start: GraphDocument, ids: readonly string[]): GraphDocument {
  const id = freeId(start, COMBINERS.add);
  const document = addNode(start, { id, type: COMBINERS.add, label: FOLDER_NAME });
  const moved = locate(document, ids).filter(({ part }) => part.type === 'field');
  if (moved.length === 0) return start;
  const parts = moved.map(({ part }) => part);
  // Cuts alone make a folder that cuts.
  const allCut = parts.every(({ join }) => join.operation === 'subtract');
  const adds = (part: Part): boolean => part.join.operation === 'add';
  // Where a part shows, so that none is drawn into a hidden folder or into a cut.
  const leader =
    moved.find(
      ({ part, ancestors }) =>
        (allCut || adds(part)) && ancestors.every((each) => adds(each) && !isHidden(each)),
    ) ??
    moved.find(({ part }) => adds(part)) ??
    moved[0];
  const children = parts.map((part) => ({
    ...part,
    join: allCut || part === leader.part ? PLAIN_JOIN : part.join,
  }));
  const folder = { ...partFrom(document, id), children, join: leader.part.join };
  return relocate(document, moved, { ancestors: leader.ancestors, before: leader.part }, [folder]);
}

/** Any modifier but a Transform would be lost, and cuts within a cut have no place in a plain list. */
export function canUnpack(located: Located): boolean {
  const { kind, modifiers, join, children } = located.part;
  if (kind !== 'folder' || modifiers.some(({ type }) => type !== TRANSFORM_TYPE)) return false;
  if (isHidden(located.part) || (parentOf(located).kind === 'list' && isBare(located.part)))
    return false;
  return (
    join.operation === 'add' ||
    (join.operation === 'subtract' && children.every((child) => child.join.operation === 'add'))
  );
}

/** Puts a folder's parts in its place. */
export function unpack(document: GraphDocument, located: Located): GraphDocument {
  const { part: folder, ancestors } = located;
  if (parentOf(located).kind === 'list') {
    const [wrapped] = wrapInFolder(document, folder, parentOf(located));
    return unpack(wrapped, locate(wrapped, [folder.core.id])[0]);
  }
  const moved = folder.children.map((part) => ({ part, ancestors: [...ancestors, folder] }));
  const inserted = folder.children.map((part, index) => ({
    ...part,
    join: index === 0 || folder.join.operation !== 'add' ? folder.join : part.join,
  }));
  return relocate(document, moved, { ancestors, before: folder }, inserted);
}
