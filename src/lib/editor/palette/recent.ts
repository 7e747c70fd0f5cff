/** The types of node that were last added from the palette, in any project. */
import { readLocal, writeLocal } from '../state/local-storage';

const KEY = 'recentNodes';
const MOST_KEPT = 12;

/** The latest first. */
export const recentTypes = (): string[] => readLocal(KEY)?.split(' ') ?? [];

export const rememberType = (type: string): void =>
  writeLocal(KEY, [...new Set([type, ...recentTypes()])].slice(0, MOST_KEPT).join(' '));
