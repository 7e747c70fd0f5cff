import { vectorAt } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { plural } from '$lib/core/words';
import { crossingFindings, type Travelers } from '$lib/features/nav/level/crossings';
import type { Review } from '$lib/graph/review';
import { valuesOfType } from '$lib/graph/sockets';
import { POSE, walkerCount, type Crowd } from './crowd';

const WALKER_HEIGHT = 1.7;

const travelersOf = memoize((crowd: Crowd): Travelers => ({
  height: WALKER_HEIGHT,
  count: walkerCount(crowd),
  lineOf: (walker) => crowd.frames.map((poses) => vectorAt(poses, POSE * walker)),
  describe: (count) => plural(count, 'walker passes', 'walkers pass'),
}));

/** Says so if walkers pass through a blocking plane. */
export const reviewCrowd: Review = (node, graph) =>
  valuesOfType(graph.outputsOf(node.id), 'crowd').flatMap((crowd) =>
    crossingFindings(node, graph, travelersOf(crowd)),
  );
