/** Compiles each kind of field once, when it is first met, into a table through which records call each other. */
import { ARITHMETIC } from '../expression/arithmetic';
import type { Expression } from '../expression/expression';
import { tapeOf } from '../expression/tape';
import { distanceOf } from '../program';
import { emitTape } from './emit';
import type { Lanes } from './lanes';
import { lookUp, memory, placedKinds } from './records';

const createTable = (): WebAssembly.Table =>
  new WebAssembly.Table({ element: 'anyfunc', initial: 0 });

/** The function of a module from emit.ts. */
export function instantiate(bytes: BufferSource, table = createTable()): WebAssembly.ExportValue {
  const host = { ...ARITHMETIC, lookup: lookUp, memory, table };
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host }).exports.run;
}

export class Machine<Entry> {
  /** Call `prepare` between making a record and running it. */
  readonly run: Entry;
  readonly #table = createTable();
  readonly #lanes: Lanes;
  readonly #resultsOf: (distance: Expression) => Expression[];
  #compiledCount = 0;

  constructor(lanes: Lanes, entry: BufferSource, resultsOf = (distance: Expression) => [distance]) {
    this.#lanes = lanes;
    this.#resultsOf = resultsOf;
    this.run = instantiate(entry, this.#table) as Entry;
  }

  prepare(): void {
    while (this.#compiledCount < placedKinds.length) {
      const results = this.#resultsOf(distanceOf(placedKinds[this.#compiledCount]));
      const compiled = instantiate(emitTape(tapeOf(results), this.#lanes), this.#table);
      this.#table.set(this.#table.grow(1), compiled);
      this.#compiledCount++;
    }
  }
}
