import { quote } from '$lib/core/words';
import { parseNumberCell, type DecimalMark } from '$lib/table/numbers';

/**
 * Decides from the numbers themselves: 0,5 can only have a decimal comma, and 0.5 only a point.
 * 1,234 fits both, so a file with nothing else is refused unless its separator settles it.
 */
export function detectDecimalMark(cells: Iterable<string>, delimiter: string): DecimalMark {
  const examples: { '.'?: string; ','?: string; either?: string } = {};
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    const withPoint = !Number.isNaN(parseNumberCell(cell, '.'));
    const withComma = !Number.isNaN(parseNumberCell(cell, ','));
    if (withPoint && withComma) examples.either ??= cell;
    else if (withPoint || withComma) examples[withPoint ? '.' : ','] ??= cell;
  }
  const advice = 'Set the parameter "decimal" to "point" or "comma".';
  if (examples['.'] && examples[',']) {
    throw new Error(
      `It has decimal points, as in ${quote(examples['.'])}, and decimal commas, as in ` +
        `${quote(examples[','])}. ${advice}`,
    );
  }
  if (examples[',']) return ',';
  if (!examples['.'] && examples.either && (delimiter === ';' || examples.either.includes(','))) {
    throw new Error(`${quote(examples.either)} may be a fraction or be over a thousand. ${advice}`);
  }
  return '.';
}
