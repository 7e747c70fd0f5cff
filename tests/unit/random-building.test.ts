/** Random edits of the kinds that the viewport and the outliner make, judged by the shapes in the viewer's field. */
import { expect, test } from 'vitest';
import { seededRandom } from '$lib/core/random';
import { settle } from '$lib/editor/layout/settle';
import { gapAt } from '$lib/editor/outliner/rows';
import {
  canUnpack,
  moveParts,
  putInFolder,
  setPartsHidden,
  unpack,
} from '$lib/editor/parts/arrange';
import { setColor } from '$lib/editor/parts/color';
import { duplicate } from '$lib/editor/parts/duplicate';
import { descendantsOf, isHidden, locate, nodesOf, treeOf } from '$lib/editor/parts/part';
import { removeParts } from '$lib/editor/parts/remove';
import { joined, mirrorOf, mirrorToggled } from '$lib/editor/viewport/building/joining';
import { withShape } from '$lib/editor/viewport/building/put';
import { resized, shifted, turned } from '$lib/editor/viewport/gizmo/motions';
import { gizmoTarget } from '$lib/editor/viewport/gizmo/target';
import { problemOf } from '$lib/engine/state';
import { groupOf } from '$lib/graph/document';
import { parseGraph, serializeGraph } from '$lib/graph/file-format';
import { collapse } from '$lib/graph/groups/collapse';
import { writeBack } from '$lib/graph/groups/scope';
import { ungroup } from '$lib/graph/groups/ungroup';
import { record, startHistory, undo } from '$lib/graph/history';
import { registry } from '$nodes/registry';
import { ball, evaluationOf, shapesIn } from '../support/building';
import { graphOf, viewer } from '../support/graphs';
import { faultsOf } from '../support/layouts';

const [SEEDS, EDITS] = [Number(process.env.FIELDWORK_SEEDS ?? 8), 40];

/** The editor says why, and changes nothing. */
function unlessRefused(edit) {
  try {
    return edit();
  } catch (error) {
    if (/is made from|lies between/.test(error.message)) return undefined;
    throw error;
  }
}

const idsIn = (part) => [...nodesOf(part).map(({ id }) => id), ...part.children.flatMap(idsIn)];

/** Each gives the next document, and says which shapes may go, change sides or move, by the nodes that they pass. */
function editsFor(evaluation, random) {
  const { document } = evaluation.scope;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const vector = () => [0, 1, 2].map(() => Math.round(random() * 600 - 300) / 100);
  const all = descendantsOf(treeOf(document));
  const chosen =
    all.length === 0
      ? []
      : locate(
          document,
          [pick(all), pick(all)]
            .slice(0, 1 + Number(random() < 0.5))
            .map(({ part }) => part.core.id),
        );
  const ids = chosen.map(({ part }) => part.core.id);
  const target = gizmoTarget(evaluation, ids);
  function place() {
    // Its radius tells it from every other, whatever its id becomes.
    const shape = {
      type: 'sdf/sphere',
      params: { position: vector(), radius: 0.2 + random() / 4 },
      cuts: random() < 0.2,
    };
    return {
      document: withShape(evaluation, shape, { on: 'field', point: vector() })[0],
      adds: true,
    };
  }
  if (chosen.length === 0) return { place };
  const [first] = chosen;
  const isMirrored = ({ ancestors }) => ancestors.some(mirrorOf);
  return {
    place,
    placeMore: place,
    join: () => ({
      document: joined(evaluation, ids, {
        operation: pick(['add', 'add', 'subtract', 'intersect']),
      }),
      switches: ids,
      moves: ids,
    }),
    blend: () => ({ document: joined(evaluation, ids, { blend: pick([0, 0.1]) }) }),
    color: () => ({ document: setColor(document, first.part, '#336699') }),
    duplicate: () => ({ document: duplicate(document, ids, pick([undefined, [36, 48]])).document }),
    remove: () => ({ document: removeParts(document, ids), loses: ids }),
    hide: () => ({
      document: setPartsHidden(document, [first.part], true),
      loses: ids,
      losesCuts: true,
    }),
    show: () => ({
      document: setPartsHidden(
        document,
        all.map(({ part }) => part),
        false,
      ),
    }),
    mirror: () => ({
      document: mirrorToggled(evaluation, ids),
      loses: chosen.every(({ part }) => mirrorOf(part)) ? ids : [],
      moves: ids,
    }),
    folder: () => !chosen.some(isMirrored) && { document: putInFolder(document, ids) },
    unpack: () => canUnpack(first) && { document: unpack(document, first) },
    reorder() {
      const beside = pick(all);
      const gap = gapAt(beside, beside.part.kind === 'folder' ? 'into' : pick(['above', 'below']));
      const isPlain = ![...chosen, gap].some(isMirrored) && !gap.ancestors.some(isHidden);
      return (
        isPlain && {
          document: moveParts(document, chosen, gap),
          switches: gap.ancestors.some(({ join }) => join.operation !== 'add') ? ids : [],
        }
      );
    },
    move() {
      const shift = vector();
      return (
        target && {
          document: shifted(target, shift, 1e-6),
          moves: ids,
          shift,
        }
      );
    },
    turn: () =>
      target && {
        document: turned(
          target,
          pick([
            [1, 0, 0],
            [0, 1, 0],
          ]),
          90,
          1e-6,
        ),
        moves: ids,
      },
    resize: () =>
      target &&
      target.movers.every(({ node }) => node.type === 'sdf/transform') && {
        document: resized(target, 'center', 2, 1e-6),
        moves: ids,
      },
    group: () => ({
      document: collapse(
        document,
        registry,
        chosen.flatMap(({ part }) => idsIn(part)),
        'Group',
        [],
      ),
    }),
    ungroup() {
      const use = pick(document.nodes.filter((node) => groupOf(document, node) && !node.hidden));
      return use && { document: ungroup(document, use.id) };
    },
  };
}

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'with seed %i, no part vanishes, and undo restores each document',
  async (seed) => {
    const random = seededRandom(seed);
    let history = startHistory(
      settle(graphOf([]), graphOf([ball('a'), ball('b', [2, 0, 0], 0.6), viewer(['a', 'b'])])),
    );
    const texts = [serializeGraph(history.present)];
    let evaluation = await evaluationOf(history.present);

    for (let step = 0; step < EDITS; step++) {
      const edits = Object.entries(editsFor(evaluation, random));
      const [name, edit] = edits[Math.floor(random() * edits.length)];
      const result = unlessRefused(edit);
      if (!result || serializeGraph(result.document) === texts.at(-1)) continue;
      const { loses = [], switches = [], moves = [], adds } = result;
      const before = shapesIn(evaluation.scene.field);
      const next = settle(
        history.present,
        writeBack(history.present, evaluation.scope, result.document),
      );
      if (next === history.present) continue;
      history = record(history, next);
      const context = `step ${step}, ${name} ${loses} ${moves}\n${texts.at(-1)}\n${serializeGraph(history.present)}`;
      texts.push(serializeGraph(history.present));
      evaluation = await evaluationOf(parseGraph(texts.at(-1)));
      const after = shapesIn(evaluation.scene.field);

      const passes = (shape, ids) =>
        shape.origins.some((origin) => ids.includes(origin.split('/')[0]));
      for (const shape of before.filter((each) => each.adds && !passes(each, loses))) {
        const moved = passes(shape, moves);
        // A reflection or a second use of a shape follows it, but in its own way.
        const isAlone =
          before.filter(({ origins }) => origins[0] === shape.origins[0]).length === 1;
        const { shift } = result;
        const center =
          moved && shift ? shape.center.map((value, axis) => value + shift[axis]) : shape.center;
        const isThere = (other) =>
          Math.abs(other.width - shape.width) < 1e-9 &&
          (other.adds || passes(shape, switches)) &&
          (!isAlone ||
            (moved && !shift) ||
            other.center.every((value, axis) => Math.abs(value - center[axis]) < 1e-3));
        expect(after.some(isThere), `${shape.origins} at ${context}`).toBe(true);
      }
      if (adds && before.length > 0) expect(after.length, context).toBeGreaterThan(before.length);
      expect(
        [...evaluation.allStates.values()].flatMap((state) => problemOf(state) ?? []),
        context,
      ).toEqual([]);
      expect(faultsOf(history.present), context).toEqual([]);
    }

    for (const text of texts.toReversed()) {
      expect(serializeGraph(history.present)).toBe(text);
      history = undo(history);
    }
  },
);
