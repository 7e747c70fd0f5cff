import type { NodeDefinition } from '$lib/graph/define-node';

/** Lower is better: a title that starts with the word beats a description that merely holds it. */
function rank({ title, type, keywords = '', description }: NodeDefinition, word: string): number {
  const places = [title, `${title} ${type.replace(/\W/g, ' ')} ${type}`, keywords, description];
  if (title.toLowerCase() === word) return -1;
  if (title.toLowerCase().startsWith(word)) return 0;
  const found = places.findIndex((text) => ` ${text.toLowerCase()}`.includes(` ${word}`));
  if (found >= 0) return found + 1;
  return title.toLowerCase().includes(word) ? places.length + 1 : Infinity;
}

/** The node types that match every word, best first. */
export function searchNodes(
  definitions: readonly NodeDefinition[],
  query: string,
): NodeDefinition[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return definitions
    .map((definition) => ({
      definition,
      score: words.reduce((sum, word) => sum + rank(definition, word), 0),
    }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .map(({ definition }) => definition);
}
