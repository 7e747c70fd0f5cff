/** The answers to path queries, as they travel on a wire. */
import type { Vector } from '$lib/core/geometry';
import { findLink, type NavGraph } from './graph';
import { pointAt, type LinkPoint, type GraphPlace } from './places';

export interface Path {
  /** "found", "closest" for a path that stops short of an unreachable goal, or why there is none. */
  readonly status: string;
  /** From the start on, each linked to the next. Empty if there is no path, or if it keeps within one link. */
  readonly nodes: Int32Array;
  /** Its ends, if they lie part of the way along links. Each link is in the direction of travel. */
  readonly start?: LinkPoint;
  readonly goal?: LinkPoint;
  /** The nodes at which it turns, if it was smoothed. */
  readonly turns?: Int32Array;
  /** Its summed cost, before and after smoothing. NaN where there is none. */
  readonly length: number;
  readonly smoothLength?: number;
  readonly lowerBound: number;
  readonly upperBound: number;
  /** The nodes that the method looked at, if they were asked for. */
  readonly visited?: Int32Array;
}

export interface Paths {
  readonly graph: NavGraph;
  readonly paths: readonly Path[];
  readonly color: string;
  /** Otherwise a viewer may show them in another. */
  readonly isColorChosen?: true;
}

export const noPath = (status: string): Path => ({
  status,
  nodes: new Int32Array(),
  length: NaN,
  lowerBound: NaN,
  upperBound: NaN,
});

/** From its start to its goal. A smoothed path has only its turns. */
export const placesOf = ({ start, nodes, turns = nodes, goal }: Path): GraphPlace[] => [
  ...(start ? [start] : []),
  ...turns,
  ...(goal ? [goal] : []),
];

export const pointsOfPath = (graph: NavGraph, path: Path): Vector[] =>
  placesOf(path).map((place) => pointAt(graph, place));

/** The file's row for the link that leads from one place of a path to the next, if it has one. */
export function rowBetween(graph: NavGraph, from: GraphPlace, to: GraphPlace): number | undefined {
  const [tail, head] = [
    typeof from === 'number' ? from : from.from,
    typeof to === 'number' ? to : to.to,
  ];
  const row = graph.rows?.[findLink(graph, tail, head)] ?? 0;
  return row > 0 ? row : undefined;
}

export const hasRows = ({ rows }: NavGraph): boolean => rows?.some((row) => row > 0) ?? false;

/** The file's rows that a path takes, in order. A road counts once, however many links of it follow each other. */
export function rowsOfPath(graph: NavGraph, path: Path): number[] {
  const places = placesOf({ ...path, turns: undefined });
  const rows = places.slice(1).flatMap((to, at) => rowBetween(graph, places[at], to) ?? []);
  return rows.filter((row, at) => row !== rows[at - 1]);
}
