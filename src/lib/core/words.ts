/** Numbers, lists and errors as people read them. */

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** Nearer to zero than any length may be, so only what rounding has left of zero. */
const NOISE = 1e-10;

export const formatNumber = (value: number, digits = 4): string =>
  Number.isInteger(value) || Math.abs(value) < NOISE || Math.abs(value) >= 10 ** digits
    ? String(Math.round(value))
    : String(Number(value.toPrecision(digits)));

export function formatBytes(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`;
  if (bytes >= 1e10) return `${Math.round(bytes / 1e9)} GB`;
  if (bytes >= 1e9) return `${Number((bytes / 1e9).toFixed(2))} GB`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return milliseconds < 1 ? '<1 ms' : `${Math.round(milliseconds)} ms`;
}

/** In the user's own locale and time zone. */
export const formatMoment = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const listWords = (words: readonly string[], joint: 'and' | 'or' = 'and'): string =>
  words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${joint} ${words.at(-1)}`;

/** "a field", "an outline", and for a plural just "paths". */
export const withArticle = (noun: string): string =>
  /[^s]s$/.test(noun) ? noun : `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;

/** Quotes a piece of a user's file, shortened and without control characters. */
export function quote(text: string): string {
  const printable = text.replace(/\p{Cc}/gu, '·');
  return `"${printable.length > 60 ? `${printable.slice(0, 60)}…` : printable}"`;
}

/** `maxDepth` becomes "Max depth". */
export function labelFromName(name: string): string {
  if (name === 'ior') return 'Refractive index';
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Makes a sentence of a clause, if it is not one yet. */
export const sentence = (clause: string): string =>
  clause.charAt(0).toUpperCase() + clause.slice(1) + (clause.endsWith('.') ? '' : '.');

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The name with a mark that no name in `taken` has: "Ball (copy)", and then "Ball (copy 2)". */
export function freeName(name: string, mark: string, taken: readonly string[]): string {
  for (let number = 1; ; number++) {
    const marked = `${name} (${number === 1 ? mark : `${mark} ${number}`})`;
    if (!taken.includes(marked)) return marked;
  }
}
