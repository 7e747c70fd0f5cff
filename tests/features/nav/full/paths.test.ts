import { describe, expect, test } from 'vitest';
import { nodeCount } from '$lib/features/nav/graph';
import { buildLandmarks, planLandmarks } from '$lib/features/nav/landmarks/landmarks';
import { repairLandmarks } from '$lib/features/nav/landmarks/repair';
import { UNREACHED } from '$lib/features/nav/landmarks/ticks';
import { METHODS } from '$lib/features/nav/query/options';
import { Router } from '$lib/features/nav/query/router';
import { gridGraph } from '$lib/features/nav/sources/grid';
import { mazeGrid } from '$lib/features/nav/sources/maze';
import { seeded } from '../../../support/brute-force';
import { dijkstra, graphOf, landmarksOf, randomNetwork, walkCost } from '../support/navigation';
import { runNode } from '../../../support/nodes';

const SEEDS = Array.from({ length: 120 }, (_, seed) => seed + 1);
const optionsFor = (seed) => ({
  placement: seed % 5 < 3 ? 'farthest' : 'random',
  lowMemory: seed % 7 === 0,
});

test('every method agrees with a plain Dijkstra on random graphs', async () => {
  const faults = [];
  const counts = { reachable: 0, unreachable: 0 };
  for (const seed of SEEDS) {
    const { points, links } = randomNetwork(seed);
    const graph = graphOf(points, links);
    const router = new Router(await landmarksOf(graph, 1 + (seed % 11), optionsFor(seed)));
    for (let start = 0; start < points.length; start += 7) {
      dijkstra(points.length, links, start).forEach((shortest, goal) => {
        counts[shortest < Infinity ? 'reachable' : 'unreachable']++;
        for (const method of METHODS) {
          const largestDetour = [0, 1, 1.05, 1.5][goal % 4];
          const cost = router.find(start, goal, { method, largestDetour, splits: goal % 3 });
          const nodes = router.path.toArray();
          const factor = method === 'exact' || method === 'plain' ? 1 : largestDetour || Infinity;
          const slack = 1e-11 * shortest;
          const isRight =
            shortest === Infinity
              ? cost === Infinity && nodes.length === 0
              : nodes[0] === start &&
                nodes.at(-1) === goal &&
                new Set(nodes).size === nodes.length &&
                Math.abs(walkCost(graph, nodes) - cost) <= 1e-11 * cost &&
                !(cost > factor * shortest + slack) &&
                router.lowerBound <= shortest + slack &&
                router.upperBound >= shortest - slack;
          if (!isRight) faults.push({ seed, method, start, goal, cost, shortest });
        }
      });
    }
  }
  expect(faults.slice(0, 5)).toEqual([]);
  expect(Math.min(counts.reachable, counts.unreachable)).toBeGreaterThan(5000);
});

test('fields, inverse fields and the nearest-landmark map hold shortest distances', async () => {
  for (const seed of SEEDS.filter((each) => each % 4 < 2)) {
    const { points, links } = randomNetwork(seed);
    const made = await landmarksOf(graphOf(points, links), 4, optionsFor(seed));
    const reversed = links.map(([from, to, cost]) => [to, from, cost]);
    const inCosts = (field) =>
      Array.from(field, (ticks) => (ticks === UNREACHED ? Infinity : ticks / made.scale));
    const fromAll = (sources, list) =>
      [...sources]
        .map((source) => dijkstra(points.length, list, source))
        .reduce((a, b) => a.map((value, node) => Math.min(value, b[node])));
    made.sources.forEach((sources, index) => {
      expect(inCosts(made.fromLandmark[index]), `seed ${seed}`).toEqual(fromAll(sources, links));
      expect(inCosts(made.toLandmark[index]), `seed ${seed}`).toEqual(fromAll(sources, reversed));
    });
    expect(inCosts(made.nearest)).toEqual(
      fromAll(
        made.sources.flatMap((each) => [...each]),
        links,
      ),
    );
    expect(made.nearest.map((_, node) => made.fromLandmark[made.regions[node]][node])).toEqual(
      made.nearest,
    );
  }
});

const chain = (count) =>
  graphOf(
    Array.from({ length: count }, (_, node) => [node, 0, 0]),
    Array.from({ length: count - 1 }, (_, node) => [
      [node, node + 1, 1],
      [node + 1, node, 1],
    ]).flat(),
  );

test('farthest placement halves a line, and random placement follows its seed', async () => {
  const placed = async (options) =>
    (await landmarksOf(chain(101), 5, options)).sources.map(([node]) => node);
  expect(await placed()).toEqual([0, 100, 50, 25, 75]);
  const random = (seed) => placed({ placement: 'random', seed });
  expect(await random(3)).toEqual(await random(3));
  expect(await random(3)).not.toEqual(await random(4));
});

test.each(METHODS)('%s has no cap on the length of a path', async (method) => {
  const router = new Router(await landmarksOf(chain(200_000), 3));
  expect(router.find(0, 199_999, { method, largestDetour: 1.5, splits: 1 })).toBe(199_999);
  expect(router.path.size).toBe(200_000);
});

test('the low-memory mode keeps four fields, and its corridors need no fallback', async () => {
  const graph = gridGraph(mazeGrid({ rooms: 20, corridor: 3, loops: 0.2, seed: 1 }));
  const { outputs, stats } = await runNode(
    'nav/landmarks',
    { count: 100, lowMemory: true },
    { graph },
  );
  expect(stats).toMatchObject({ landmarks: 100, fields: 4, bytes: 34 * nodeCount(graph) });
  const router = new Router(outputs.landmarks);
  for (let start = 0; start < 4000; start += 97) {
    const cost = router.find(start, 4500 - start, { method: 'low-memory', largestDetour: 0 });
    expect([router.fellBack, cost < Infinity]).toEqual([false, true]);
  }
});

test('fields that would not fit are refused before they are made', async () => {
  await expect(
    runNode('nav/landmarks', { count: 1024 }, { graph: chain(500_000) }),
  ).rejects.toThrow(/2.05 GB; the limit is 2 GB.*Low memory/);
});

describe('a repair', () => {
  const FIELDS = [
    'sources',
    'fromLandmark',
    'toLandmark',
    'nearest',
    'regions',
    'forwardSigns',
    'backwardSigns',
  ];
  const fieldsOf = (landmarks) => FIELDS.map((name) => landmarks[name]);

  test('equals a full rebuild after cuts, new links, new costs and lost nodes', async () => {
    for (const seed of SEEDS) {
      const { points, links } = randomNetwork(seed);
      const random = seeded(seed + 1000);
      const lost = seed % 2 === 0 ? 1 : 0;
      const edited = [...links, ...randomNetwork(seed + 12).links.slice(0, 6)]
        .map(([from, to, cost]) => [
          from - lost,
          to - lost,
          random() < 0.05 ? cost * 2 * random() : cost,
        ])
        .filter(
          ([from, to]) =>
            Math.min(from, to) >= 0 && Math.max(from, to) < points.length - lost && random() > 0.06,
        );
      const graph = graphOf(points.slice(lost), edited);
      const old = await landmarksOf(graphOf(points, links), 6, optionsFor(seed));

      const moved = (await repairLandmarks(old, graph, false)).landmarks;
      expect(fieldsOf(moved), `seed ${seed}`).toEqual(
        fieldsOf(await landmarksOf(graph, 6, optionsFor(seed))),
      );
      const kept = (await repairLandmarks(old, graph, true)).landmarks;
      const rebuilt = await buildLandmarks(planLandmarks(graph, old.options, kept.sources));
      expect(fieldsOf(kept), `seed ${seed}`).toEqual(fieldsOf(rebuilt));
    }
  });

  test('does little for a small wall, nothing for no edit, and leaves the old fields alone', async () => {
    const open = { width: 100, height: 100, cells: new Uint8Array(10_000).fill(1) };
    const old = await landmarksOf(gridGraph(open), 16);
    const before = structuredClone(old.fromLandmark);
    const walled = gridGraph({ ...open, cells: open.cells.slice().fill(0, 2020, 2026) });
    const { landmarks, recomputed } = await repairLandmarks(old, walled, true);
    expect(recomputed).toBeGreaterThan(0);
    expect(recomputed).toBeLessThan(0.1);
    expect(landmarks.fromLandmark).toEqual(
      (await buildLandmarks(planLandmarks(walled, old.options, landmarks.sources))).fromLandmark,
    );
    expect((await repairLandmarks(old, old.graph, true)).recomputed).toBe(0);
    expect(old.fromLandmark).toEqual(before);
  });
});
