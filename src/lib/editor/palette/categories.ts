/** The palette's order, from what the features declare. */
import { familyOf } from '$lib/graph/define-node';
import { features } from '../feature';

export interface Shelving {
  readonly heading: string;
  /** Lower comes first. */
  readonly order: number;
}

/** A type that is named goes there, and any other after the named ones in its family's category. */
export function categoryOf(type: string): Shelving {
  const all = features.flatMap(({ categories = [] }) => categories);
  for (const name of [type, familyOf(type)]) {
    for (const { heading, order, nodes } of all) {
      const index = nodes.split(' ').indexOf(name);
      if (index >= 0) return { heading, order: order + (index + 1) / 100 };
    }
  }
  return { heading: 'Other', order: Infinity };
}
