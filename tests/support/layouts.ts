/** Judges a graph's layout by the curves that litegraph draws, and makes graphs to lay out. */
import { seededRandom } from '$lib/core/random';
import { areaOf, overlaps } from '$lib/editor/canvas/area';
import { cardsOf } from '$lib/editor/canvas/card';
import { wiresOf } from '$lib/editor/canvas/wires';
import { graphOf } from './graphs';

const solidCards = (document) => cardsOf(document).filter(({ shape }) => shape !== 'frame');

export const overlapsIn = (document) =>
  solidCards(document).flatMap((card, index, all) =>
    all
      .slice(0, index)
      .filter((other) => overlaps(areaOf(card), areaOf(other)))
      .map((other) => `${other.node.id} and ${card.node.id}`),
  );

export const backwardWiresIn = (document) =>
  wiresOf(cardsOf(document))
    .filter(({ from, to }) => from[0] >= to[0])
    .map(({ source, slot }) => `${source} to ${slot.node}`);

export const faultsOf = (document) => [
  ...document.nodes.filter(({ position }) => !position).map(({ id }) => `${id} has no place`),
  ...overlapsIn(document),
  ...backwardWiresIn(document),
];

function curveOf({ from, to }) {
  const pull = Math.hypot(to[0] - from[0], to[1] - from[1]) / 4;
  const controls = [from, [from[0] + pull, from[1]], [to[0] - pull, to[1]], to];
  return Array.from({ length: 24 }, (_, step) => {
    const [t, s] = [step / 23, 1 - step / 23];
    const weights = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
    return [0, 1].map((axis) => controls.reduce((sum, at, k) => sum + weights[k] * at[axis], 0));
  });
}

const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const parts = (a, b, c, d) => turn(a, b, c) > 0 !== turn(a, b, d) > 0;

function cross(one, other) {
  let count = 0;
  for (let i = 1; i < one.length; i++) {
    for (let j = 1; j < other.length; j++) {
      const [a, b, c, d] = [one[i - 1], one[i], other[j - 1], other[j]];
      if (parts(a, b, c, d) && parts(c, d, a, b)) count++;
    }
  }
  return count % 2 === 1;
}

/** The pairs of wires that cross. Those from one socket merely fan out, and a pair that only grazes does not count. */
export function crossingsIn(document) {
  const wires = wiresOf(cardsOf(document)).map((wire) => ({ ...wire, curve: curveOf(wire) }));
  const mayCross = (a, b) =>
    String(a.from) !== String(b.from) && a.from[0] < b.to[0] && b.from[0] < a.to[0];
  return wires.flatMap((wire, index) =>
    wires
      .slice(0, index)
      .filter((other) => mayCross(wire, other) && cross(wire.curve, other.curve)),
  ).length;
}

/** How often a wire passes behind a node that is neither of its ends. */
export function hiddenWiresIn(document) {
  const cards = solidCards(document);
  return wiresOf(cards).flatMap((wire) => {
    const points = curveOf(wire).map(([left, top]) => ({ left, top, width: 0, height: 0 }));
    return cards.filter(
      (card) =>
        ![wire.source, wire.slot.node].includes(card.node.id) &&
        points.some((point) => overlaps(point, areaOf(card))),
    );
  }).length;
}

/** Shapes, modifiers and unions, some used twice, and all leading to the viewer. None has a place. */
export function randomGraph(seed, count, sharing = 0.25) {
  const random = seededRandom(seed);
  const pick = (list) => Math.floor(random() * list.length);
  const [nodes, unused] = [[], []];
  const source = () =>
    unused.length === 0 || random() < sharing
      ? nodes[pick(nodes)].id
      : unused.splice(pick(unused), 1)[0];
  for (let index = 0; index < count - 1; index++) {
    const [id, roll] = [`n${index}`, index < 2 ? 0 : random()];
    if (roll < 0.4) nodes.push({ id, type: 'sdf/sphere' });
    else if (roll < 0.6) nodes.push({ id, type: 'sdf/offset', inputs: { field: source() } });
    else {
      const length = Math.min(roll < 0.85 ? 2 : 3, sharing > 0 ? Infinity : unused.length);
      const fields = [...new Set(Array.from({ length }, source))];
      nodes.push({ id, type: 'sdf/union', inputs: { fields } });
    }
    unused.push(id);
  }
  return graphOf([...nodes, { id: 'viewer', type: 'output/viewer', inputs: { items: unused } }]);
}
