/** Numbers as spreadsheets write them. */

export type DecimalMark = '.' | ',';

const numberPattern = (mark: string, group: string): RegExp =>
  new RegExp(
    `^[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[${group}'’ \\u00a0\\u202f]\\d{3})+)(?:[${mark}]\\d*)?|[${mark}]\\d+)(?:e[+-]?\\d+)?$`,
    'i',
  );

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };

/** The cell with a decimal point and no grouping, or undefined if it is no number under this mark. */
export function plainNumber(cell: string, mark: DecimalMark): string | undefined {
  const text = cell.trim().replace(/−/g, '-');
  if (!PATTERNS[mark].test(text)) return undefined;
  return text.replace(mark === '.' ? /[^\d.e+-]/gi : /[^\d,e+-]/gi, '').replace(',', '.');
}

export const parseNumberCell = (cell: string, mark: DecimalMark): number =>
  Number(plainNumber(cell, mark) ?? NaN);

export const isNumberCell = (cell: string): boolean =>
  (plainNumber(cell, '.') ?? plainNumber(cell, ',')) !== undefined;
