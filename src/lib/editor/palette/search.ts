export interface Searchable {
  readonly title: string;
  /** Another name for it, such as a node's type or id. */
  readonly type?: string;
  readonly keywords?: string;
  readonly description?: string;
  /** Neighbours with one heading stand under it, until something is typed. */
  readonly heading?: string;
}

/** So that either spelling finds both. */
const plain = (text: string): string =>
  text
    .toLowerCase()
    .replaceAll('colour', 'color')
    .replace(/(cen|me)tre/g, '$1ter');

/** Lower is better. A whole keyword is as good as the title's start, which leaves it to the order of use. */
function rank(item: Searchable, word: string): number {
  const { type = '', keywords = '', description = '', heading = '' } = item;
  const title = plain(item.title);
  if (title.startsWith(word) || ` ${title} ${plain(keywords)} `.includes(` ${word} `)) return 0;
  const places = [title, `${type.replace(/\W/g, ' ')} ${type}`, keywords, heading, description];
  const found = places.findIndex((text) => ` ${plain(text)}`.includes(` ${word}`));
  if (found >= 0) return found + 1;
  if (title.includes(word)) return places.length + 1;
  return /..[^s]s$/.test(word) ? rank(item, word.slice(0, -1)) + 0.5 : Infinity;
}

/** Those that match every word, best first. */
export function search<T extends Searchable>(items: readonly T[], query: string): T[] {
  const words = plain(query).split(/\s+/).filter(Boolean);
  const phrase = words.join(' ');
  function scoreOf(item: T): number {
    const title = plain(item.title);
    if (title === phrase) return -2;
    if (words.length > 1 && title.startsWith(phrase)) return -1;
    return words.reduce((sum, word) => sum + rank(item, word), 0);
  }
  return items
    .map((item) => ({ item, score: scoreOf(item) }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .map(({ item }) => item);
}
