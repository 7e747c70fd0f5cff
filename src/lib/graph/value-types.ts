/** The installed value types, and what they say of a value on a wire. */
import { listWords, withArticle } from '$lib/core/words';
import { composeScene, type ScenePart } from '$lib/scene/compose';
import type { Scene } from '$lib/scene/scene';
import { valuesOfType, type SocketType, type Tagged } from './sockets';
import type { Unit } from './units';
import type { ValueType } from './value-type';

type AnyValue = Tagged['value'];

const installed = new Map<string, ValueType<AnyValue>>();

export function installValueTypes(types: object): void {
  for (const [name, type] of Object.entries(types) as [string, ValueType<AnyValue>][]) {
    if ((installed.get(name) ?? type) !== type)
      throw new Error(`Two features declare the value type ${name}.`);
    installed.set(name, type);
  }
}

export const valueTypeOf = (type: SocketType): ValueType<AnyValue> => installed.get(type)!;

/** In the order that they were installed. */
export const socketTypes = (): SocketType[] => [...installed.keys()] as SocketType[];

/** Those that a viewer takes. */
export const sceneItemTypes = (): SocketType[] =>
  socketTypes().filter((type) => valueTypeOf(type).scene);

export const surfaceTypes = (): SocketType[] =>
  socketTypes().filter((type) => valueTypeOf(type).isSurface);

export const describeValue = ({ type, value }: Tagged, unit: Unit): string =>
  valueTypeOf(type).describe(value, unit);

/** For a sentence: "a field or a mesh", "landmarks". */
export const describeTypes = (types: readonly SocketType[]): string =>
  listWords(
    types.map((type) => installed.get(type)?.phrase ?? withArticle(type)),
    'or',
  );

/** The same objects for the same value, so that the viewport can tell what has changed. */
const parts = new WeakMap<object, ScenePart>();

function partOf({ type, value }: Tagged): ScenePart {
  const { scene } = valueTypeOf(type);
  if (typeof value !== 'object' || !scene) return {};
  if (!parts.has(value)) parts.set(value, scene(value));
  return parts.get(value)!;
}

function distinguished(items: readonly Tagged[]): Tagged[] {
  const byType = new Map<SocketType, AnyValue[]>();
  for (const type of new Set(items.map((item) => item.type))) {
    const values = valuesOfType(items, type);
    byType.set(type, (valueTypeOf(type).distinguish?.(values) ?? values).toReversed());
  }
  return items.map(({ type }) => ({ type, value: byType.get(type)!.pop() }) as Tagged);
}

/** Puts values from wires together as a viewer shows them. */
export const assembleScene = (items: readonly Tagged[]): Scene =>
  composeScene(distinguished(items).map(partOf));

/** What the viewport shows of this value alone. */
export function previewScene(item: Tagged): Scene {
  const { scene, preview } = valueTypeOf(item.type);
  return composeScene([preview === scene ? partOf(item) : (preview?.(item.value) ?? {})]);
}
