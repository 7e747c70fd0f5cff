export interface Searchable {
  readonly title: string;
  /** Another name for it, such as a node's type or id. */
  readonly type?: string;
  readonly keywords?: string;
  readonly description?: string;
}

/** Lower is better: a title that starts with the word beats a description that merely holds it. */
function rank(
  { title, type = '', keywords = '', description = '' }: Searchable,
  word: string,
): number {
  const places = [title, `${title} ${type.replace(/\W/g, ' ')} ${type}`, keywords, description];
  if (title.toLowerCase() === word) return -1;
  if (title.toLowerCase().startsWith(word)) return 0;
  const found = places.findIndex((text) => ` ${text.toLowerCase()}`.includes(` ${word}`));
  if (found >= 0) return found + 1;
  return title.toLowerCase().includes(word) ? places.length + 1 : Infinity;
}

/** Those that match every word, best first. */
export function search<T extends Searchable>(items: readonly T[], query: string): T[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return items
    .map((item) => ({ item, score: words.reduce((sum, word) => sum + rank(item, word), 0) }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .map(({ item }) => item);
}
