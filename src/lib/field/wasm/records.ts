/**
 * Lays fields out as records in the memory that all compiled kinds share. WebAssembly has no garbage
 * collector, so the memory is a cache: when it is full it is emptied, and what is still in use returns.
 */
import { longestSide } from '$lib/core/geometry';
import type { Field, Kind, Sampler } from '../field';
import { kindOf } from '../kinds';
import { lookupOf } from '../program';
import { rowCountOf, writeValues } from '../values';
import { columnAddress, RECORD_HEAD } from './emit';

const PAGE = 65_536;
const FIRST_RECORD = columnAddress(7);
/** A lookup's gradient is taken over this share of its size. */
const LOOKUP_STEP = 1e-7;

export const memory = new WebAssembly.Memory({ initial: 2 });

/** Growing the memory replaces these, and emptying it starts a new `generation` of addresses. */
export const heap = {
  floats: new Float64Array(memory.buffer),
  words: new Int32Array(memory.buffer),
  generation: 0,
};

/** Every kind that has had a record. Its place here is that of its function in each table. */
export const placedKinds: Kind[] = [];

let addresses = new WeakMap<Field, number>();
let used = FIRST_RECORD;
let capacity = 2 ** 24;
/** How much of what is used came back from an earlier generation. */
let returned = 0;

/** Weak, so that a record keeps no octree alive. Those in use are held until the running task ends. */
let lookups: WeakRef<Sampler>[] = [];
let heldLookups: (Sampler | undefined)[] = [];

function hold(lookup: number): Sampler {
  if (heldLookups.length === 0) queueMicrotask(() => (heldLookups = []));
  return (heldLookups[lookup] = lookups[lookup].deref()!);
}

export const lookUp = (lookup: number, x: number, y: number, z: number): number =>
  (heldLookups[lookup] ?? hold(lookup))(x, y, z);

function allocate(inputCount: number, valueCount: number): number {
  const address = used + 8 * Math.ceil(inputCount / 2);
  used = address + RECORD_HEAD + 8 * valueCount;
  const size = 8 * heap.floats.length;
  if (used > size) {
    memory.grow(Math.ceil((used - size / 2) / PAGE));
    heap.floats = new Float64Array(memory.buffer);
    heap.words = new Int32Array(memory.buffer);
  }
  return address;
}

function write(field: Field): number {
  const kind = kindOf(field);
  const inputs = field.children.map(place);
  if (kind.role === 'modifier' && !kind.point && !kind.distance) return inputs[0];
  const lookup = lookupOf(field);
  const address = allocate(inputs.length, lookup ? 1 : 4 * rowCountOf(kind, field.values));
  const { floats, words } = heap;
  const [head, firstValue] = [address / 4, (address + RECORD_HEAD) / 8];
  if (!placedKinds.includes(kind)) placedKinds.push(kind);
  words[head] = placedKinds.indexOf(kind);
  words[head + 1] = lookup ? lookups.push(new WeakRef(lookup)) - 1 : inputs.length;
  for (let at = 0; at < inputs.length; at++) words[head - 1 - at] = inputs[at];
  if (lookup && kind.role === 'shape')
    floats[firstValue] = LOOKUP_STEP * longestSide(kind.bounds(field.values, 0, field));
  else writeValues(kind, field.values, floats, firstValue);
  return address;
}

function place(field: Field): number {
  let address = addresses.get(field);
  if (address === undefined) addresses.set(field, (address = write(field)));
  return address;
}

function empty(): void {
  // Were most of it still in use, emptying it again and again would gain nothing.
  if (returned > capacity / 2) capacity *= 2;
  [addresses, lookups, heldLookups] = [new WeakMap(), [], []];
  [used, returned] = [FIRST_RECORD, 0];
  heap.generation++;
}

/** The address holds for the present generation. `isReturning` says that the field had one before. */
export function recordOf(field: Field, isReturning = false): number {
  if (used > capacity && !addresses.has(field)) empty();
  const before = used;
  const address = place(field);
  if (isReturning) returned += used - before;
  return address;
}
