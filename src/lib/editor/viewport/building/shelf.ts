/** The editor's own shelf. Features add theirs after it. */
import { ACTIONS } from './actions';
import { LEVEL_PIECES } from './level-pieces';
import { SHAPES } from './shapes';
import type { Shelf } from './shelf-item';

export const SHELF: Shelf = {
  items: [...SHAPES, ...LEVEL_PIECES],
  actions: ACTIONS,
};
