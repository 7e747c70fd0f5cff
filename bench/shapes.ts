import { Engine } from '$lib/engine/engine';
import { sceneOf } from '$lib/engine/shown-scene';
import { emptyDocument } from '$lib/graph/document';
import { disconnect, setParameter } from '$lib/graph/edits';
import { DEFAULT_CAMERA, frameBox } from '$lib/scene/camera';
import { registry } from '$nodes/registry';
import { BACKENDS } from '../tests/support/browser';
import { randomPoints, seeded } from '../tests/support/brute-force';
import { startHarness } from '../tests/support/harness';
import { median, report, target } from './measure';

const FRAME = [320, 180];
const VIEWPORT = [960, 540];
const CAMERA = frameBox(DEFAULT_CAMERA, { min: [-1.2, -1.2, -1.2], max: [1.2, 1.2, 1.2] }, 16 / 9);

const node = (id, type, params = {}, inputs = {}) => ({ id, type, params, inputs });
const graphOf = (nodes) => ({
  ...emptyDocument(),
  nodes: [...nodes, node('viewer', 'output/viewer', {}, { items: ['all'] })],
});

/** However many there are, they take up a fifth of a cube of side 2. */
const radiusFor = (count) => Math.cbrt(1.6 / count / ((4 / 3) * Math.PI));

function spheres(count) {
  const radius = radiusFor(count);
  const balls = randomPoints(count, 1, seeded(1)).map((position, index) =>
    node(`ball${index}`, 'sdf/sphere', { radius, position }),
  );
  return graphOf([
    ...balls,
    node('all', 'sdf/union', { blend: radius / 2 }, { fields: balls.map(({ id }) => id) }),
  ]);
}

const scattered = (count) =>
  graphOf([
    node('ball0', 'sdf/sphere', { radius: radiusFor(count) }),
    node('cube', 'sdf/box', { size: [2, 2, 2] }),
    node(
      'all',
      'sdf/scatter',
      { count, region: 'volume', blend: radiusFor(count) / 2 },
      { fields: ['ball0'], over: ['cube'] },
    ),
  ]);

/** A sphere of its own, `ball0`, beside the scattered copies of another. */
const besideScattered = (count) =>
  graphOf([
    node('ball0', 'sdf/sphere', { radius: radiusFor(100), position: [0.5, 0.5, 0.8] }),
    node('copied', 'sdf/sphere', { radius: radiusFor(count) }),
    node('cube', 'sdf/box', { size: [2, 2, 2] }),
    node(
      'copies',
      'sdf/scatter',
      { count, region: 'volume', blend: radiusFor(count) / 2 },
      { fields: ['copied'], over: ['cube'] },
    ),
    node('all', 'sdf/union', {}, { fields: ['ball0', 'copies'] }),
  ]);

async function frameMs(harness, document, way, samples = 7) {
  const scene = sceneOf(
    (await new Engine({ registry, files: {} }).evaluate(document)).get('viewer'),
  );
  return (await harness.call('draw', { scene, camera: CAMERA, size: FRAME }, samples, way)).frameMs;
}

async function reportEdits(harness, label, document, edit) {
  const documents = [document];
  for (let step = 1; step <= 5; step++) documents.push(edit(documents.at(-1), step));
  const results = await harness.call('timeEdits', documents, CAMERA, VIEWPORT);
  const stall = Math.round(median(results.map((each) => each.stall)));
  const ms = median(results.map((each) => each.ms));
  report(label, ms, `ms, longest stall ${stall} ms`);
  return ms;
}

const resize = (document, step) =>
  setParameter(document, 'ball0', 'radius', document.nodes[0].params.radius * (1 + step / 100));
const unwire = (document) => disconnect(document, { node: 'all', input: 'fields', index: 0 });

async function benchShapes() {
  for (const backend of BACKENDS) {
    const harness = await startHarness(backend);
    const frames = {};
    for (const count of [10, 100, 1000]) {
      frames[count] = await frameMs(harness, spheres(count), 'usual');
      report(`${backend}: a frame of ${count} spheres`, frames[count], 'ms');
    }
    const flat = await frameMs(harness, spheres(1000), 'flat', 3);
    report(`${backend}: a frame of 1000 spheres as one flat shader`, flat, 'ms');
    target(`${backend}: flat over pruned`, flat / frames[1000], '×', { atLeast: 30 });
    target(`${backend}: 1000 spheres over 10`, frames[1000] / frames[10], '×', { atMost: 8 });
    report(
      `${backend}: a frame of 10000 scattered copies`,
      await frameMs(harness, scattered(10_000), 'usual'),
      'ms',
    );
    await harness.close();
  }
}

/** The same spheres beside a small slab, which is twisted by this many degrees if at all. */
function withSlab(count, angle) {
  const { nodes } = spheres(count);
  const slab = node('slab', 'sdf/box', { size: [0.3, 0.3, 0.06], position: [1, 1, 0] });
  const screw = angle ? [node('screw', 'sdf/twist', { angle }, { field: ['slab'] })] : [];
  const items = ['all', angle ? 'screw' : 'slab'];
  return {
    ...emptyDocument(),
    nodes: [...nodes.slice(0, -1), slab, ...screw, node('viewer', 'output/viewer', {}, { items })],
  };
}

async function benchTwist() {
  for (const backend of BACKENDS) {
    const harness = await startHarness(backend);
    for (const count of [10, 100]) {
      const plain = await frameMs(harness, withSlab(count, 0), 'usual');
      const twisted = await frameMs(harness, withSlab(count, 1080), 'usual');
      report(`${backend}: a frame of ${count} spheres and a slab`, plain, 'ms');
      report(`${backend}: with the slab twisted three times`, twisted, 'ms');
      target(`${backend}: twisted over plain`, twisted / plain, '×', { atMost: 2 });
    }
    await harness.close();
  }
}

async function benchEdits() {
  for (const backend of BACKENDS) {
    const harness = await startHarness(backend);
    const times = {};
    for (const count of [10, 100, 1000, 10_000]) {
      times[count] = await reportEdits(
        harness,
        `${backend}: value to picture, ${count} shapes`,
        spheres(count),
        resize,
      );
      await reportEdits(
        harness,
        `${backend}: rewire to picture, ${count} shapes`,
        spheres(count),
        unwire,
      );
    }
    await reportEdits(
      harness,
      `${backend}: value to picture, 10000 scattered copies`,
      scattered(10_000),
      resize,
    );
    const beside = await reportEdits(
      harness,
      `${backend}: value to picture, one shape beside 10000 copies`,
      besideScattered(10_000),
      resize,
    );
    target(`${backend}: one of 10000 over one of 100`, times[10_000] / times[100], '×', {
      atMost: 2,
    });
    target(`${backend}: one beside 10000 copies over one of 100`, beside / times[100], '×', {
      atMost: 2,
    });
    await harness.close();
  }
}

export const sections = { shapes: benchShapes, twist: benchTwist, edits: benchEdits };
