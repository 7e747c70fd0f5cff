import { expect, test } from 'vitest';
import { LEGENDS } from '$lib/core/legend';
import { graphOverlay } from '$lib/features/nav/draw/overlays';
import { runNode } from '../../../support/nodes';
import { graphOf } from '../support/navigation';

const POINTS = [0, 2, 6, 20, 21].map((x) => [x, 0, 0]);
const bothWays = (links) =>
  links.flatMap(([a, b, cost]) => [
    [a, b, cost],
    [b, a, cost],
  ]);

async function legendOf(show, source) {
  return LEGENDS.of((await runNode('nav/show', { show }, { source })).outputs.overlay)[0];
}

test('legends give the sizes of islands, the range of costs and the greatest distance', async () => {
  const islands = graphOf(
    POINTS,
    bothWays([
      [0, 1, 2],
      [1, 2, 4],
      [3, 4, 5],
    ]),
  );
  const source = { type: 'graph', value: islands };
  expect((await legendOf('components', source)).swatches.map(({ label }) => label)).toEqual([
    '3 nodes',
    '2 nodes',
  ]);
  expect((await legendOf('costs', source)).ramp.marks).toEqual(
    [0.2, 1, 5].map((mark) => expect.closeTo(mark)),
  );
  const graph = graphOf(POINTS.slice(0, 2), bothWays([[0, 1, 2]]));
  const { landmarks } = (await runNode('nav/landmarks', { count: 1 }, { graph })).outputs;
  expect((await legendOf('field', { type: 'landmarks', value: landmarks })).ramp).toMatchObject({
    marks: [0, 1, 2],
    unit: 'length',
  });
});

test('a link has an arrow that points its way, but only if none leads back', () => {
  /** The X of both ends of each stroke that leaves the X axis. */
  function barbs(links) {
    const floats = new Float32Array(
      graphOverlay(graphOf(POINTS.slice(0, 2), links)).strokes.buffer,
    );
    return Array.from({ length: floats.length / 8 }, (_, at) => floats.subarray(8 * at))
      .filter((stroke) => stroke[6] !== 0)
      .map((stroke) => Math.sign(stroke[0] - stroke[4]));
  }
  expect(new Set(barbs([[0, 1, 2]]))).toEqual(new Set([1]));
  expect(new Set(barbs([[1, 0, 2]]))).toEqual(new Set([-1]));
  expect(
    barbs([
      [0, 1, 2],
      [1, 0, 3],
    ]),
  ).toEqual([]);
});
