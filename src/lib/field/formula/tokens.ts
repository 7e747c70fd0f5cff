/** A formula's text as words, and faults that point at one of them. */
import { formatCount, quote } from '$lib/core/words';

/** A stretch of the text. */
export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

export interface Token extends TextSpan {
  readonly type: 'number' | 'name' | 'sign' | 'break' | 'end';
  readonly text: string;
}

export const MOST_CHARACTERS = 4000;

/** Like `Line 2, column 7, at "sni"`. */
export function placeOf(source: string, { start, end }: TextSpan): string {
  const before = source.slice(0, start).split('\n');
  const column = before.at(-1)!.length + 1;
  const place = source.includes('\n')
    ? `Line ${before.length}, column ${column}`
    : `Column ${column}`;
  const there = source.slice(start, end).trim();
  return there ? `${place}, at ${quote(there)}` : place;
}

export class FormulaError extends Error {
  readonly span: TextSpan;
  /** A name that a new slider would give a meaning. */
  readonly missingSlider?: string;

  constructor(source: string, span: TextSpan, problem: string, missingSlider?: string) {
    super(`${placeOf(source, span)}: ${problem}`);
    this.span = span;
    this.missingSlider = missingSlider;
  }
}

/** What comes with text that is pasted from a paper, or from another language. */
const SPELLINGS = new Map(
  Object.entries({
    '−': '-',
    '×': '*',
    '·': '*',
    '÷': '/',
    '**': '^',
    π: 'pi',
    '≤': '<=',
    '≥': '>=',
  }),
);

const TOKEN =
  /(?<skipped>[^\S\n]+|(?:#|\/\/).*)|(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<name>[a-z]\w*|π)|(?<break>[\n;])|(?<sign>\*\*|[<>]=|[-+*/%^(),=<>−×·÷≤≥²³])|[^]/giu;

const TYPES = ['number', 'name', 'break', 'sign'] as const;

/** A line goes on after an operator, and within brackets. The last token is of the type `end`. */
export function tokensOf(source: string): Token[] {
  if (source.length > MOST_CHARACTERS) {
    const span = { start: MOST_CHARACTERS, end: source.length };
    throw new FormulaError(
      source,
      span,
      `a formula can have ${formatCount(MOST_CHARACTERS)} characters at most.`,
    );
  }
  const tokens: Token[] = [];
  let depth = 0;
  for (const { 0: written, index: start, groups = {} } of source.matchAll(TOKEN)) {
    if (groups.skipped) continue;
    const [type, end] = [TYPES.find((each) => groups[each]), start + written.length];
    if (!type)
      throw new FormulaError(source, { start, end }, 'this sign means nothing in a formula.');
    const last = tokens.at(-1);
    const goesOn = depth > 0 || (last?.type === 'sign' && !')²³'.includes(last.text));
    if (type === 'break' && (!last || last.type === 'break' || (written === '\n' && goesOn)))
      continue;
    depth += Number(written === '(') - Number(written === ')');
    tokens.push({ type, text: SPELLINGS.get(written) ?? written, start, end });
  }
  if (tokens.at(-1)?.type === 'break') tokens.pop();
  const end = tokens.at(-1)?.end ?? 0;
  return [...tokens, { type: 'end', text: '', start: end, end }];
}
