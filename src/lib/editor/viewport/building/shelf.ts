/** The editor's own shelf. Features add theirs after it. */
import type { Shelf } from './shelf-item';

export const SHELF: Shelf = { items: [], actions: [] };
