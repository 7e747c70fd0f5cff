/** All that the product knows of a type of wire, declared in one place. */
import type { Component } from 'svelte';
import type { Picture } from '$lib/core/picture';
import type { ScenePart } from '$lib/scene/compose';
import type { GraphNode } from './document';
import type { SocketShape } from './socket-shapes';
import type { Unit } from './units';

/** `() => import('./Some.svelte')`, so that the component loads when it is first shown. */
export type LazyComponent<Props extends object, Exports extends object = object> = () => Promise<{
  default: Component<Props, Exports>;
}>;

/** A node's output. The editor itself comes from `editorInContext`. */
export interface PanelProps<Value> {
  readonly node: GraphNode;
  readonly name: string;
  readonly value: Value;
}

export interface Panel<Value> {
  /** It renders whole sections of the inspector. */
  readonly load: LazyComponent<PanelProps<Value>>;
  readonly isBelowPlots?: boolean;
  /** The types of its node's other outputs that it shows too, and whose own panels then stay away. */
  readonly covers?: readonly string[];
}

/** A part that a type lacks is written as `null`, so that none can be forgotten. */
export interface ValueType<Value> {
  /** `#rrggbb`. Types of one shape must differ clearly in colour. */
  readonly color: string;
  readonly shape: SocketShape;
  /** What is on a wire, in a line. */
  readonly describe: (value: Value, unit: Unit) => string;
  /** What messages call one, where its name with “a” or “an” would be wrong. */
  readonly phrase?: string;
  /** What it adds to a viewer's scene. With `null`, a viewer does not take it. */
  readonly scene: ((value: Value) => ScenePart) | null;
  /** What the viewport shows when its node is previewed alone. */
  readonly preview: ((value: Value) => ScenePart) | null;
  /** For its node's card: a picture, a sketch of its preview, or nothing if that would be too slow. */
  readonly thumbnail: ((value: Value) => Picture | 'sketch' | undefined) | null;
  /** What the inspector shows of it. */
  readonly panel: Panel<Value> | null;
  /** Given all of its type in one scene, returns them in order, changed so that they can be told apart. */
  distinguish?(values: readonly Value[]): readonly Value[];
  /** It is a plain surface in the scene, which a camera can photograph. */
  readonly isSurface?: true;
  /** It is a new look of what it was made from, whose wire to the viewer a new node of it takes. */
  readonly replacesSource?: true;
  /** It is a field made ready for something. A field made from it replaces what came in by this input. */
  readonly preparedFrom?: string;
}

/** From a feature's declarations, the entries that they add to `SocketValues`. */
export type ValuesOf<Types> = {
  [Name in keyof Types]: Types[Name] extends ValueType<infer Value> ? Value : never;
};

/** For a value that looks the same alone as in a viewer. */
export const shownAs = <Value>(
  part: (value: Value) => ScenePart,
): Pick<ValueType<Value>, 'scene' | 'preview'> => ({ scene: part, preview: part });

/** For a value that has no look at all. */
export const NOT_SHOWN = { scene: null, preview: null, thumbnail: null } as const;
