import createGraph from 'ngraph.graph';
import searches from 'ngraph.path';
import pathfinding from 'pathfinding';
import { forEachEdge, nodeCount } from '$lib/features/nav/graph';
import { landmarkStats } from '$lib/features/nav/landmarks/landmarks';
import { repairLandmarks } from '$lib/features/nav/landmarks/repair';
import { endpointsOf } from '$lib/features/nav/query/endpoints';
import { Router } from '$lib/features/nav/query/router';
import { gridGraph } from '$lib/features/nav/sources/grid';
import { seeded } from '../../tests/support/brute-force';
import { dataPath } from '../../tests/support/data';
import { startHarness } from '../../tests/support/harness';
import {
  detoursOf,
  landmarksOf,
  MAPS,
  NEW_YORK,
} from '../../tests/features/nav/support/navigation';
import { runNode } from '../../tests/support/nodes';
import { report, target, timeInTurns } from '../measure';

const output = async (...values) => Object.values((await runNode(...values)).outputs)[0];
const DEFAULTS = { largestDetour: 1.5, splits: 1 };

async function withQueries(graph, table) {
  const [starts, goals] = endpointsOf(graph, await table, 0.5);
  return { graph, pairs: starts.map((start, row) => [start, goals[row]]) };
}

const withRandomQueries = (graph, count) =>
  withQueries(graph, output('nav/random-queries', { count }, { graph }));

const openMap = async (name) =>
  withQueries(
    await output('nav/import', { file: dataPath(`grids/${name}.map`) }),
    output('table/import', { file: dataPath(`grids/${name}.map.scen`) }),
  );

const openNewYork = async (count) =>
  withRandomQueries(
    await output('nav/import', {
      file: dataPath(NEW_YORK.file),
      coordinates: dataPath(NEW_YORK.coordinates),
    }),
    count,
  );

/** Both of its exact searches, with the best estimate that geometry gives. */
function ngraphPeers(graph, estimate) {
  const peer = createGraph();
  const { positions } = graph;
  for (let node = 0; node < nodeCount(graph); node++)
    peer.addNode(node, { x: positions[3 * node], z: positions[3 * node + 2] });
  forEachEdge(graph, (from, to, cost) => peer.addLink(from, to, cost));
  const options = {
    distance: (_from, _to, link) => link.data,
    heuristic: ({ data: a }, { data: b }) => estimate(Math.abs(a.x - b.x), Math.abs(a.z - b.z)),
  };
  return ['aStar', 'nba'].map((name) => {
    const search = searches[name](peer, options);
    return { name: `ngraph.path ${name}`, find: (start, goal) => search.find(start, goal) };
  });
}

const UNMARKED = { opened: false, closed: false, g: 0, h: 0, f: 0, parent: null };

/** It marks its grid as it goes. The marks are cleared off the clock, and in place, which it runs fastest on. */
function jumpPointPeer({ positions }) {
  const grid = new pathfinding.Grid(Array.from({ length: 512 }, () => Array(512).fill(1)));
  for (let at = 0; at < positions.length; at += 3)
    grid.setWalkableAt(positions[at], positions[at + 2], true);
  const finder = pathfinding.JumpPointFinder({
    diagonalMovement: pathfinding.DiagonalMovement.OnlyWhenNoObstacles,
    heuristic: pathfinding.Heuristic.octile,
  });
  return {
    name: 'pathfinding jump point search',
    find: (start, goal) =>
      finder.findPath(
        positions[3 * start],
        positions[3 * start + 2],
        positions[3 * goal],
        positions[3 * goal + 2],
        grid,
      ),
    reset() {
      for (const row of grid.nodes) {
        for (const node of row) if (node.opened) Object.assign(node, UNMARKED);
      }
    },
  };
}

function timePeer({ find, reset }, pairs) {
  let total = 0;
  for (const pair of pairs) {
    reset?.();
    const start = performance.now();
    find(...pair);
    total += performance.now() - start;
  }
  return total / pairs.length;
}

/** Returns the milliseconds of a query by each method, with the copy of its result. */
async function timeOwn(label, { graph, pairs }) {
  const [{ ms, result: landmarks }] = await timeInTurns([() => landmarksOf(graph, 100)], 1);
  report(`${label}: nodes`, nodeCount(graph));
  report(`${label}: building 100 fields`, ms, 'ms');
  report(`${label}: their memory`, landmarkStats(landmarks).bytes / 1e6, 'MB');
  const router = new Router(landmarks);
  const runs = await timeInTurns(
    ['landmark', 'exact'].map((method) => () => {
      const options = { ...DEFAULTS, method };
      for (const [start, goal] of pairs)
        if (router.find(start, goal, options) < Infinity) router.path.toArray();
    }),
  );
  const [landmark, exact] = runs.map((run) => run.ms / pairs.length);
  report(`${label}: a landmark query`, 1000 * landmark, 'µs');
  report(`${label}: an exact query`, 1000 * exact, 'µs');
  return { landmark, exact, landmarks };
}

async function race(label, problem, makePeers) {
  const { landmark, exact, landmarks } = await timeOwn(label, problem);
  const times = makePeers(problem.graph).map((peer) => {
    const ms = timePeer(
      peer,
      problem.pairs.filter((_, index) => index % 12 === 6),
    );
    report(`${label}: ${peer.name}`, ms, 'ms');
    return ms;
  });
  target(`${label}: the fastest peer over landmark`, Math.min(...times) / landmark, '×', {
    atLeast: 150,
  });
  target(`${label}: the fastest peer over exact`, Math.min(...times) / exact, '×', { atLeast: 10 });
  return landmarks;
}

async function benchPaths() {
  const octile = (x, z) => Math.max(x, z) + (Math.SQRT2 - 1) * Math.min(x, z);
  const old = await race('random512-35-0', await openMap(MAPS[0]), (graph) => [
    ...ngraphPeers(graph, octile),
    jumpPointPeer(graph),
  ]);
  const door = runNode('scene/blocking-plane', { width: 10, position: [256, 0, 256.5] }).outputs
    .plane;
  const shut = await output(
    'nav/block',
    {},
    { graph: old.graph, obstacles: [{ type: 'blocker', value: door }] },
  );
  const [repair] = await timeInTurns([() => repairLandmarks(old, shut, true)]);
  report('random512-35-0: repair after a wall of 10 cells in the middle', repair.ms, 'ms');
  report('random512-35-0: values recomputed', 100 * repair.result.recomputed, '%');

  // Costs are decimetres, and places metres.
  await race('New York', await openNewYork(2400), (graph) =>
    ngraphPeers(graph, (x, z) => 9.9 * Math.sqrt(x * x + z * z)),
  );

  const [side, random] = [1620, seeded(1)];
  const cells = new Uint8Array(side * side).map(() => Number(random() > 0.35));
  await timeOwn(
    'Ten times the grid',
    await withRandomQueries(gridGraph({ width: side, height: side, cells }), 500),
  );
}

async function reportDetours(label, problems, limits) {
  const settings = {
    exact: { method: 'exact' },
    usual: {},
    tight: { largestDetour: 1.05 },
    bare: { largestDetour: 0, splits: 0 },
    corridor: { method: 'low-memory' },
  };
  const lengths = Object.fromEntries(Object.keys(settings).map((name) => [name, []]));
  for (const open of problems) {
    const { graph, pairs } = await open();
    const router = new Router(await landmarksOf(graph, 100));
    for (const [name, changes] of Object.entries(settings)) {
      const options = { ...DEFAULTS, method: 'landmark', ...changes };
      lengths[name].push(...pairs.map(([start, goal]) => router.find(start, goal, options)));
    }
  }
  const percent = (name, figure) => 100 * (detoursOf(lengths[name], lengths.exact)[figure] - 1);
  for (const [figure, atMost] of Object.entries({ ...limits, worst: 50 })) {
    target(`${label}: ${figure} detour`, percent('usual', figure), '%', { atMost });
    report(`${label}: ${figure} detour, unsplit and unchecked`, percent('bare', figure), '%');
    report(`${label}: ${figure} detour, low-memory method`, percent('corridor', figure), '%');
  }
  target(`${label}: worst detour when set to 1.05`, percent('tight', 'worst'), '%', { atMost: 5 });
}

async function benchDetours() {
  await reportDetours(
    'Seven maps',
    MAPS.map((name) => () => openMap(name)),
    { summed: 0.2, mean: 0.5 },
  );
  await reportDetours('New York', [() => openNewYork(10_000)], { summed: 0.25, mean: 0.83 });
}

async function benchKernels() {
  const harness = await startHarness('webgpu');
  for (const [label, { graph, pairs }] of [
    ['random512-35-0', await openMap(MAPS[0])],
    ['New York', await openNewYork(2400)],
  ]) {
    const [starts, goals] = [0, 1].map((end) => pairs.map((pair) => pair[end]));
    const result = await harness.call('navigationTwins', graph, 100, starts, goals);
    report(`${label}: 100 fields, CPU`, result.fieldsCpuMs, 'ms');
    report(`${label}: 100 fields, kernel`, result.fieldsGpuMs, 'ms');
    report(`${label}: a descent, CPU`, (1000 * result.descentsCpuMs) / pairs.length, 'µs');
    report(`${label}: a descent, kernel`, (1000 * result.descentsGpuMs) / pairs.length, 'µs');
    target(
      `${label}: fields and descents that differ`,
      result.wrongFields + result.wrongDescents,
      '',
      { atMost: 0 },
    );
  }
  await harness.close();
}

export const sections = { paths: benchPaths, detours: benchDetours, kernels: benchKernels };
