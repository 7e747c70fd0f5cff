import { expect, test } from 'vitest';
import { movesScene } from '$lib/editor/state/reframing';
import { setParameter } from '$lib/graph/edits';
import { record, startHistory, undo } from '$lib/graph/history';
import { graphOf, node } from '../support/graphs';

const start = startHistory(graphOf([node('mesh', 'mesh/import'), node('box', 'sdf/box')]));
const after = (id, name, value) => record(start, setParameter(start.present, id, name, value));

test.each([
  ['fit', true],
  ['size', 5],
  ['up', 'z'],
  ['unit', 'millimetres'],
])(
  'a mesh’s %s frames the scene again, as does undoing it, but not opening a project',
  (name, value) => {
    const changed = after('mesh', name, value);
    const opened = startHistory(changed.present);
    expect([
      movesScene(start, changed),
      movesScene(changed, undo(changed)),
      movesScene(start, opened),
    ]).toEqual([true, true, false]);
  },
);

test('the size of a shape does not', () => {
  expect(movesScene(start, after('box', 'size', [9, 9, 9]))).toBe(false);
});
