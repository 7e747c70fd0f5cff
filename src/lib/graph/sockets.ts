import type { Vector } from '$lib/core/geometry';
import type { Field } from '$lib/field/field';
import type { Outline } from '$lib/field/outline';
import type { Mesh } from '$lib/mesh/mesh';
import type { Blocker } from '$lib/scene/blocker';
import type { Camera } from '$lib/scene/camera';
import type { Light } from '$lib/scene/lights';
import type { Scene } from '$lib/scene/scene';
import type { Table } from '$lib/table/table';

/**
 * What travels on each type of wire. Every value is plain data, so that it can cross to a worker.
 * Each feature's `feature.ts` adds the types that it declares.
 */
export interface SocketValues {
  number: number;
  vector: Vector;
  mesh: Mesh;
  field: Field;
  outline: Outline;
  table: Table;
  light: Light;
  camera: Camera;
  blocker: Blocker;
  scene: Scene;
}

export type SocketType = keyof SocketValues;

/** A value on an input that takes several types. */
export type Tagged<T extends SocketType = SocketType> = {
  [Type in T]: { readonly type: Type; readonly value: SocketValues[Type] };
}[T];

export interface InputSpec {
  readonly type: SocketType | readonly SocketType[];
  readonly help: string;
  /** Takes any number of wires, in order. */
  readonly list?: boolean;
  readonly optional?: boolean;
  /** For a list: go on without the sources that failed. */
  readonly tolerant?: boolean;
  /** For a list whose later wires only change the first: with that one hidden, nothing is left. */
  readonly needsFirst?: boolean;
  /** For a list of fields and meshes: while it has all of the viewer's, the editor gives it their new ones too. */
  readonly followsScene?: true;
  /** For a list whose order matters: what to call each wire. The last label repeats. */
  readonly labels?: readonly string[];
}

export interface OutputSpec {
  readonly type: SocketType;
  readonly help: string;
  /** In place of its name. */
  readonly label?: string;
}

export const acceptedTypes = ({ type }: InputSpec): readonly SocketType[] =>
  typeof type === 'string' ? [type] : type;

export const valuesOfType = <T extends SocketType>(
  items: readonly Tagged[],
  type: T,
): SocketValues[T][] =>
  items.filter((item) => item.type === type).map((item) => item.value as SocketValues[T]);
