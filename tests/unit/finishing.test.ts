import { describe, expect, test, vi } from 'vitest';
import { finishToggled, withDrainHole } from '$lib/editor/finishing/edits';
import { fieldAt, fieldWithout } from '$lib/editor/parts/survey';
import { sceneToShow } from '$lib/editor/state/shown';
import { afterPause, Drafts } from '$lib/engine/drafts';
import { Engine } from '$lib/engine/engine';
import { sceneOf, findViewer } from '$lib/engine/shown-scene';
import { shownResult } from '$lib/engine/state';
import { samplerOf } from '$lib/field/sampler';
import { findNode } from '$lib/graph/document';
import { setParameter } from '$lib/graph/edits';
import { scopeAt } from '$lib/graph/groups/scope';
import { icosphere } from '$lib/mesh/generate';
import { EMPTY_SCENE } from '$lib/scene/scene';
import { registry } from '$nodes/registry';
import { ball, block, combiner, evaluationOf, wiresOf } from '../support/building';
import { graphOf, node, viewer } from '../support/graphs';
import { fieldOf } from '../support/nodes';

const joined = [
  block('left', [-10, 0, 0], [20, 20, 20]),
  block('right', [10, 0, 0], [20, 20, 20]),
  combiner('both', 'union', ['left', 'right']),
];

/** An editor in which no heavy node ever ends. */
function stalled() {
  const [drafts, started] = [new Drafts(), []];
  const previews = [];
  function runHeavy(type, { params }, { preview }) {
    // A result that is no promise is there at once.
    if (type === 'mesh/icosphere') return { outputs: { mesh: icosphere(params.radius, 0) } };
    previews.push(preview);
    return new Promise(() => started.push(type));
  }
  const engine = new Engine({ registry, files: { fingerprint: () => '' }, runHeavy });
  function show(document) {
    engine.update(document);
    const allStates = drafts.addTo(engine.states, engine.graph);
    const scene = sceneOf(shownResult(allStates.get(findViewer(document).id)));
    return { scope: scopeAt(document, []), allStates, scene, graph: engine.graph };
  }
  return { show, started, previews };
}

test("an octree's coarse fields go through the nodes after it, and never show without them", () => {
  const scan = (shown) =>
    graphOf([
      node('scan', 'mesh/icosphere'),
      node('field', 'sdf/octree', {}, { mesh: 'scan' }),
      ball('hole', [0, 0, 0], 0.5),
      combiner('drilled', 'difference', ['field', 'hole']),
      node('mesh', 'sdf/to-mesh', {}, { field: 'drilled' }),
      viewer([shown]),
    ]);
  const { show, previews } = stalled();
  function fieldShown(shown) {
    const now = show(scan(shown));
    return sceneToShow(now.graph, now.allStates, undefined, EMPTY_SCENE, new Map()).field;
  }
  expect(fieldShown('drilled')).toBeFalsy();
  for (const radius of [2, 3]) {
    previews[0]({ type: 'field', value: fieldOf('sdf/sphere', { radius }) });
    const sample = samplerOf(fieldShown('drilled'));
    expect([sample(0, 0, 0), sample(5, 0, 0)]).toEqual([0.5, 5 - radius]);
  }
  expect(fieldShown('mesh')).toBeFalsy();
});

describe('while true distances are measured', () => {
  const opened = (source) =>
    graphOf([
      ...joined,
      node('wall', 'sdf/shell', { thickness: 2 }, { field: source }),
      ball('window', [-10, 10, 0], 3),
      combiner('opened', 'difference', ['wall', 'window']),
      node('mesh', 'sdf/to-mesh', {}, { field: 'opened' }),
      viewer(['opened']),
    ]);

  test('the viewport follows each edit through the nodes after the shell', () => {
    const { show, started } = stalled();
    for (const thickness of [2, 4]) {
      const now = show(setParameter(opened('both'), 'wall', 'thickness', thickness));
      const { field } = sceneToShow(now.graph, now.allStates, undefined, EMPTY_SCENE, new Map());
      expect(samplerOf(field)(-10, -10 + thickness, 0)).toBe(0);
      expect(samplerOf(field)(-10, 9, 0)).toBe(2);
      expect(fieldAt(now, 'opened')).toBeDefined();
      expect(now.allStates.get('mesh')).toEqual({ status: 'waiting' });
    }
    expect(started).toEqual(['sdf/shell', 'sdf/shell']);
  });

  test('a drag starts one job, for where it ends', async () => {
    vi.useFakeTimers();
    const started = [];
    const run = (_, { params }) => new Promise(() => started.push(params.thickness));
    const engine = new Engine({ registry, files: {}, runHeavy: afterPause(run, registry) });
    for (const thickness of [3, 4, 5]) {
      engine.update(setParameter(opened('both'), 'wall', 'thickness', thickness));
      await vi.advanceTimersByTimeAsync(50);
    }
    await vi.runAllTimersAsync();
    vi.useRealTimers();
    expect(started).toEqual([5]);
  });

  test('a report of progress leaves the picture alone', () => {
    const [{ show }, document] = [stalled(), opened('both')];
    expect(show(document).scene).toBe(show(document).scene);
  });

  test('a shell of one box needs no worker', () => {
    const { show, started } = stalled();
    expect(show(opened('left')).allStates.get('opened').status).toBe('done');
    expect(started).toEqual(['sdf/to-mesh']);
  });

  test('a fillet stands in as rounded shapes', () => {
    const rounded = node('round', 'sdf/fillet', { radius: 3, edges: 'outer' }, { field: 'both' });
    const { scene } = stalled().show(graphOf([...joined, rounded, viewer(['round'])]));
    expect(samplerOf(scene.field)(20, 10, 0)).toBeCloseTo(3 * (Math.SQRT2 - 1), 9);
  });
});

describe('by pointing', () => {
  const toggled = (document, type) => finishToggled(stalled().show(document), ['left'], type);
  const start = graphOf([...joined, viewer(['both'])]);

  test('Hollow goes on all that a shape is joined with, in a size to suit, and comes off again', () => {
    const hollowed = toggled(start, 'sdf/hollow');
    expect(wiresOf(hollowed)).toMatchObject({ hollow: ['both'], viewer: ['hollow'] });
    expect(findNode(hollowed, 'hollow').params).toEqual({ thickness: 1, holeDiameter: 2 });
    expect(wiresOf(toggled(hollowed, 'sdf/hollow'))).toEqual(wiresOf(start));
  });

  test('Fillet goes before Hollow, whose wall it would wear away', () => {
    const finished = toggled(toggled(start, 'sdf/hollow'), 'sdf/fillet');
    expect(wiresOf(finished)).toMatchObject({ fillet: ['both'], hollow: ['fillet'] });
  });

  test('a shape that is dragged does not snap to its own measured self', async () => {
    const round = node('round', 'sdf/fillet', { radius: 4, resolution: 16 }, { field: 'both' });
    const evaluation = await evaluationOf(graphOf([...joined, round, viewer(['round'])]));
    expect(samplerOf(fieldWithout(evaluation, ['left']))(-10, 0, 0)).toBe(10);
  });

  test('a drain hole is placed in the space of its Hollow', () => {
    const document = graphOf([
      ...joined,
      node('hollow', 'sdf/hollow', {}, { field: 'both' }),
      node('moved', 'sdf/transform', { position: [0, 100, 0] }, { field: 'hollow' }),
      viewer(['moved']),
    ]);
    const [drilled, id] = withDrainHole(stalled().show(document), 'hollow', [3.04, 110, 0], 0.1);
    expect(findNode(drilled, id).params.position).toEqual([3, 10, 0]);
    expect(findNode(drilled, 'hollow').inputs.holes).toEqual([id]);
  });
});
