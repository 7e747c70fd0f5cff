/** The tree of parts as the rows of a list, and the gaps between them that a row can be dropped into. */
import type { GraphDocument } from '$lib/graph/document';
import type { Gap } from '../parts/arrange';
import { isBare, nodesOf, treeOf, type Located, type Part } from '../parts/part';

export interface Row extends Located {
  /** The same from one edit to the next, and different for each use of one part. */
  readonly key: string;
  readonly depth: number;
  readonly isOpen: boolean;
}

/** A scene of one object is that object's folder, which therefore needs no row. */
export function wholeModel(document: GraphDocument): Part | undefined {
  const fields = treeOf(document)?.children.filter(({ type }) => type === 'field') ?? [];
  return fields.length === 1 && isBare(fields[0]) ? fields[0] : undefined;
}

/** `closed` holds the keys of the rows whose children are not listed. */
export function rowsOf(document: GraphDocument, closed: ReadonlySet<string>): Row[] {
  const [root, whole] = [treeOf(document), wholeModel(document)];

  function list(parent: Part, above: readonly Part[], prefix: string, depth: number): Row[] {
    const ancestors = [...above, parent];
    const uses = new Map<string, number>();
    return parent.children.flatMap((part) => {
      if (part === whole) return list(part, ancestors, `${prefix}/`, depth);
      const name =
        part.kind === 'folder' ? (part.core.label ?? part.combiners[0].id) : part.core.id;
      uses.set(name, (uses.get(name) ?? 0) + 1);
      const key = `${prefix}/${JSON.stringify(name)}${uses.get(name)}`;
      const isOpen = part.children.length > 0 && !closed.has(key);
      return [
        { part, ancestors, key, depth, isOpen },
        ...(isOpen ? list(part, ancestors, key, depth + 1) : []),
      ];
    });
  }
  return root ? list(root, [], '', 0) : [];
}

export const isSelected = (part: Part, selection: readonly string[]): boolean =>
  nodesOf(part).some(({ id }) => selection.includes(id));

export type DropSide = 'above' | 'into' | 'below';

/** `share` is how far down the row the pointer is. */
export function sideOf({ part, isOpen }: Row, share: number): DropSide {
  if (part.kind === 'single') return share < 0.5 ? 'above' : 'below';
  return share < 0.3 ? 'above' : share < 0.7 || isOpen ? 'into' : 'below';
}

export function gapAt({ part, ancestors }: Located, side: DropSide): Gap {
  if (side === 'into') return { ancestors: [...ancestors, part] };
  const siblings = ancestors.at(-1)!.children;
  return { ancestors, before: side === 'above' ? part : siblings[siblings.indexOf(part) + 1] };
}
