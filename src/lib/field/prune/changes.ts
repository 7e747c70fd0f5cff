/** Finds what an edit did to a flattened field, so that only the cells it can reach are pruned again. */
import type { Field } from '../field';
import { isCombination, type Combination, type Term } from './flatten';

export interface Changes {
  /** The edited field, which shares with the earlier one all that is the same. */
  readonly term: Term;
  /** Far from these leaves, the two fields are equal. */
  readonly before: readonly Field[];
  readonly after: readonly Field[];
}

/** Large data, such as an octree's words, is the same only if it is one object. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || ArrayBuffer.isView(a))
    return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => isSame(item, b[at]));
  if (Object.getPrototypeOf(a) !== Object.prototype) return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  for (const name in first) if (!isSame(first[name], second[name])) return false;
  for (const name in second) if (!(name in first)) return false;
  return true;
}

const isSameTerm = (a: Term, b: Term): boolean =>
  a.isNegated === b.isNegated && isSame(a.content, b.content);

const leavesOf = ({ content }: Term): Field[] =>
  isCombination(content) ? content.parts.flatMap(leavesOf) : [content];

/** Whether it is positive far from its leaves, where a minimum is then the same without it. */
const isLocal = ({ isNegated, content }: Term): boolean =>
  isNegated !== (!isCombination(content) || content.parts.every(isLocal));

/** Gives undefined if the edit reaches without end, as taking a part from an intersection can. */
export function changesBetween(earlier: Term, later: Term): Changes | undefined {
  const removed: Term[] = [];
  const added: Term[] = [];

  function replace(old: readonly Term[], fresh: readonly Term[]): readonly Term[] | undefined {
    if (old.every(isLocal) !== fresh.every(isLocal)) return undefined;
    for (const term of old) removed.push(term);
    for (const term of fresh) added.push(term);
    return fresh;
  }

  function matchParts(old: Combination, { parts }: Combination): readonly Term[] | undefined {
    const most = Math.min(old.parts.length, parts.length);
    let [head, tail] = [0, 0];
    while (head < most && isSameTerm(old.parts[head], parts[head])) head++;
    // Where later parts show no material, the first gives its own to all of them.
    if (head === 0 && old.values.showsMaterial === 0) return undefined;
    while (head + tail < most && isSameTerm(old.parts.at(-1 - tail)!, parts.at(-1 - tail)!)) tail++;
    const [from, to] = [old.parts, parts].map((all) => all.slice(head, all.length - tail));
    const middle =
      from.length === to.length ? to.map((part, at) => match(from[at], part)) : replace(from, to);
    if (!middle?.every((part) => part !== undefined)) return undefined;
    return old.parts.slice(0, head).concat(middle, old.parts.slice(old.parts.length - tail));
  }

  function match(old: Term, fresh: Term): Term | undefined {
    const [from, to] = [old.content, fresh.content];
    if (!isCombination(from) || !isCombination(to))
      return isSameTerm(old, fresh) ? old : replace([old], [fresh])?.[0];
    const isAlike = old.isNegated === fresh.isNegated && isSame(from.values, to.values);
    const parts = isAlike && matchParts(from, to);
    return parts ? { ...fresh, content: { ...to, parts } } : replace([old], [fresh])?.[0];
  }

  const term = match(earlier, later);
  return term && { term, before: removed.flatMap(leavesOf), after: added.flatMap(leavesOf) };
}
