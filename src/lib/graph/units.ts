/** What a project's lengths stand for. Changing it changes no number. */
import { formatNumber } from '$lib/core/words';
import { everyNode, type GraphDocument } from './document';

export const UNITS = {
  mm: { name: 'Millimetres', meters: 0.001 },
  cm: { name: 'Centimetres', meters: 0.01 },
  m: { name: 'Metres', meters: 1 },
  km: { name: 'Kilometres', meters: 1000 },
  in: { name: 'Inches', meters: 0.0254 },
  ft: { name: 'Feet', meters: 0.3048 },
} as const;

export type Unit = keyof typeof UNITS;

export const UNIT_SYMBOLS = Object.keys(UNITS) as Unit[];

export const unitOf = ({ unit = 'm' }: GraphDocument): Unit => unit as Unit;

/** In a declared unit, the word `length` stands for the project's: `length`, `length²`, `length/s`. */
export const symbolFor = (declared: string | undefined, unit: Unit): string =>
  declared?.replace('length', unit) ?? '';

/** A sign such as ° or % follows its number without a space. */
export const withSymbol = (text: string, symbol: string): string =>
  text + (/^\w/.test(symbol) ? ' ' : '') + symbol;

/** Like "2.5 m". */
export const formatLength = (value: number, unit: Unit, digits?: number): string =>
  withSymbol(formatNumber(value, digits), unit);

/** A metre, in the project's unit. */
export const meterIn = (document: GraphDocument): number =>
  Number((1 / UNITS[unitOf(document)].meters).toPrecision(3));

/**
 * Export nodes that had the project's unit take the new one. Metres are not written down, so that the file opens in as
 * many copies of Fieldwork as it can.
 */
export function setUnit(document: GraphDocument, unit: Unit): GraphDocument {
  if (unit === unitOf(document)) return document;
  const { unit: _old, ...rest } = everyNode(document, (node) =>
    node.type.startsWith('export/') && node.params.unit === unitOf(document)
      ? { ...node, params: { ...node.params, unit } }
      : node,
  );
  return unit === 'm' ? rest : { ...rest, unit };
}
