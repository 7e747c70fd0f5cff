/** Kinds of parameter whose values have a structure of their own, and a control to match. */
import type { Sliders } from '$lib/field/formula/sliders';
import type { Point } from '$lib/field/outline';
import type { GraphNode, Json } from './document';
import type { LazyComponent } from './value-type';

/** The value of each such kind. A feature adds its own to this interface. */
export interface StructuredValues {
  points: readonly Point[];
  formula: string;
  sliders: Sliders;
}

export type StructuredKind = keyof StructuredValues;

export interface ControlProps<Value> {
  /** Whose parameter it is, for a control that depends on its others. */
  readonly node: GraphNode;
  readonly label: string;
  readonly value: Value;
  /** Changes that share a gesture are one undo step. */
  readonly onchange: (value: Json, gesture?: symbol) => void;
}

export interface ParameterKind<Value> {
  readonly accepts: (value: unknown) => boolean;
  /** Ends the sentence "It must be…". */
  readonly requirement: string;
  readonly control: LazyComponent<ControlProps<Value>>;
}

export type ParameterKinds = {
  readonly [Kind in StructuredKind]?: ParameterKind<StructuredValues[Kind]>;
};

const installed = new Map<string, ParameterKind<unknown>>();

export function installParameterKinds(kinds: ParameterKinds): void {
  for (const [name, kind] of Object.entries(kinds))
    installed.set(name, kind as ParameterKind<unknown>);
}

/** Undefined for the plain kinds, such as a number or a colour. */
export const structuredKindOf = (kind: string): ParameterKind<unknown> | undefined =>
  installed.get(kind);
