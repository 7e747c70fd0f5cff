/** Writes expressions as WGSL that a person can follow: what is named, shared or long gets a line. */
import { invariantsOf, partsOf, type Expression, type Opcode } from './expression';

/** Each operator's sign, and how tightly it binds. */
const INFIX: Partial<Record<Opcode, readonly [string, number]>> = {
  add: ['+', 1],
  subtract: ['-', 1],
  multiply: ['*', 2],
  divide: ['/', 2],
};
const [PREFIX, ATOM] = [3, 4];
const LONGEST_INLINE = 72;

export const wgslFloat = (value: number): string =>
  String(Number(value.toPrecision(8))).replace(/^-?\d+$/, '$&.0');

export const wgslType = (size: number): string => (size > 1 ? `vec${size}f` : 'f32');

interface Text {
  readonly code: string;
  readonly binding: number;
}

const atom = (code: string): Text => ({ code, binding: ATOM });

/** The lines that must come first, and the code of each result. Rows are read with `numbers(at)`, and a list's with `listRow(at)`. */
export function wgslOf(results: readonly Expression[]): { lines: string[]; codes: string[] } {
  const lines: string[] = [];
  const written = new Map<Expression, Text>();
  const nameCounts = new Map<string, number>();
  const [reached, shared] = [new Set(results), new Set<Expression>()];
  for (const { operands } of reached)
    for (const operand of operands) (reached.has(operand) ? shared : reached).add(operand);
  let indent = '';

  function declare(code: string, stem = '', keyword = 'let'): Text {
    const count = (nameCounts.get(stem) ?? 0) + 1;
    nameCounts.set(stem, count);
    const name = stem && count === 1 ? stem : `${stem || 't'}${count}`;
    lines.push(`${indent}${keyword} ${name} = ${code};`);
    return atom(name);
  }

  function codeOf(expression: Expression, leastBinding = 0): string {
    const { code, binding } = write(expression);
    return binding < leastBinding ? `(${code})` : code;
  }

  function writeLoop(expression: Expression): Text {
    const loop = partsOf(expression);
    for (const invariant of invariantsOf(loop)) {
      shared.add(invariant);
      write(invariant);
    }
    for (const state of loop.states)
      written.set(state, declare(codeOf(state.operands[0]), state.name, 'var'));
    lines.push(`for (var index = 0u; index < u32(${codeOf(loop.count)}); index++) {`);
    indent = '  ';
    // Every new value is worked out before any state changes.
    const nexts = loop.nexts.map((next) =>
      loop.nexts.length > 1 ? declare(codeOf(next), 'next').code : codeOf(next),
    );
    loop.states.forEach((state, at) => lines.push(`  ${codeOf(state)} = ${nexts[at]};`));
    indent = '';
    lines.push('}');
    return atom('');
  }

  function compose({ operation, operands, size, detail }: Expression): Text {
    const [first, second] = operands;
    const call = (name: string, codes: string[]): Text => atom(`${name}(${codes.join(', ')})`);
    const widened = (operand: Expression): string =>
      operand.size < size ? `${wgslType(size)}(${codeOf(operand)})` : codeOf(operand);
    const infix = INFIX[operation];
    if (infix) {
      const [sign, binding] = infix;
      return { code: `${codeOf(first, binding)} ${sign} ${codeOf(second, binding + 1)}`, binding };
    }
    switch (operation) {
      case 'negate':
        return { code: `-${codeOf(first, ATOM)}`, binding: PREFIX };
      case 'row':
        return atom(
          `${first ? 'listRow' : 'numbers'}(at${detail ? ` + ${detail}` : ''}${first ? ' + index' : ''})`,
        );
      case 'swizzle':
        return atom(`${codeOf(first, ATOM)}.${'xyzw'.slice(detail, detail + size)}`);
      case 'vector':
        return call(
          wgslType(size),
          operands.map((operand) => codeOf(operand)),
        );
      case 'ifLess': {
        const condition = `${codeOf(first)} < ${codeOf(second)}`;
        return call('select', [widened(operands[3]), widened(operands[2]), condition]);
      }
      default:
        return call(operation === 'noise' ? 'fractalNoise' : operation, operands.map(widened));
    }
  }

  function textOf(expression: Expression): Text {
    const { operation, operands, detail, name } = expression;
    if (operation === 'constant')
      return { code: wgslFloat(detail), binding: detail < 0 ? PREFIX : ATOM };
    if (operation === 'argument') return atom(name!);
    if (operation === 'loop') return writeLoop(expression);
    if (operation === 'result') {
      write(operands[0]);
      return write(partsOf(operands[0]).states[detail]);
    }
    const text = compose(expression);
    const isLong = text.code.length > LONGEST_INLINE && !results.includes(expression);
    const isReused = shared.has(expression) && operation !== 'swizzle';
    if (!name && !isLong && !isReused) return text;
    return declare(text.code, operation === 'row' ? 'values' : name);
  }

  function write(expression: Expression): Text {
    if (!written.has(expression)) written.set(expression, textOf(expression));
    return written.get(expression)!;
  }

  return { lines, codes: results.map((result) => codeOf(result)) };
}

/** The body of a function that returns the expression. */
export function wgslBody(result: Expression): string[] {
  const { lines, codes } = wgslOf([result]);
  return [...lines, `return ${codes[0]};`];
}
