import type { Backend, Program, ProgramOptions } from './backend';

const CAPACITY = 48;

/** Programs by their text, so that undo, or a structure seen before, compiles nothing. */
export class ProgramCache {
  readonly #backend: Backend;
  readonly #programs = new Map<string, Promise<Program>>();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  get(options: ProgramOptions): Promise<Program> {
    const key = `${String(options.formats)} ${options.lines}\n${options.code}`;
    const program = this.#programs.get(key) ?? this.#backend.createProgram(options);
    this.#programs.delete(key);
    this.#programs.set(key, program);
    for (const [oldKey, old] of this.#programs) {
      if (this.#programs.size <= CAPACITY) break;
      this.#programs.delete(oldKey);
      void old.then(
        (evicted) => evicted.destroy(),
        () => undefined,
      );
    }
    return program;
  }
}
