/**
 * Work on every core. A static site has no shared memory, so the work is cut into shares that are
 * copied to other threads. The thread that asks takes shares too, and never waits for another.
 */
import { expose, wrap } from 'comlink';
import { nextTask } from './slices';

/** Its setup, shares and results are plain data. A share's result depends on nothing but it and the setup. */
export interface Task<Setup = never, Share = never, Result = unknown> {
  /** Other threads find it as the default export of the file `<name>.task.ts`. */
  readonly name: string;
  readonly begin: (setup: Setup) => (share: Share) => Result;
}

export const defineTask = <Setup, Share, Result>(
  name: string,
  begin: Task<Setup, Share, Result>['begin'],
): Task<Setup, Share, Result> => ({ name, begin });

/** Gives a port to each thread that can help, at whose other end `serveShares` listens. */
export type Recruiter = () => Promise<MessagePort[]>;

export type TaskLoader = (name: string) => Promise<Task>;

interface Assistant {
  load(name: string): Promise<void>;
  begin(setup: unknown): void;
  run(share: unknown): unknown;
}

/** Each thread has its own copy of a setup, so more would cost more memory than they save time. */
export const MOST_THREADS = 16;

/** Less work than this is over before another thread would be ready. */
const WORTH_SHARING_MS = 15;
/** A thread is handed shares only between this thread's own, so it needs some in hand. */
const SHARES_IN_HAND = 3;

/**
 * For about this long a task's code is being compiled, on another core. With only two, a second thread
 * would take that core, and compile it all again.
 */
const WARMING_MS = 600;

let recruiter: Recruiter | undefined;
let threads = 1;
/** How long this thread has spent on each task. */
const workedMs = new Map<string, number>();

/** Until an entrance calls this, all shares are done on the thread that asks. `count` includes that one. */
export function recruitWith(
  chosen: Recruiter | undefined,
  count = Math.min(navigator.hardwareConcurrency, MOST_THREADS),
): void {
  [recruiter, threads] = [chosen, count];
}

/** The most threads that a task may have. */
export const threadCount = (): number => threads;

const isWorthHelping = (name: string, leftMs: number): boolean =>
  leftMs > WORTH_SHARING_MS && (threads > 2 || (threads === 2 && workedMs.get(name)! > WARMING_MS));

export function serveShares(port: MessagePort, loadTask: TaskLoader): void {
  let task: Task;
  let run: (share: never) => unknown;
  const assistant: Assistant = {
    load: async (name) => void (task = await loadTask(name)),
    begin: (setup) => void (run = task.begin(setup as never)),
    run: (share) => run(share as never),
  };
  expose(assistant, port);
}

/**
 * The results come in the order of the shares, and are the same however many threads took part.
 * `inspect` sees each as it arrives, and stops the work if it throws.
 */
export async function shareOut<Setup, Share, Result>(
  task: Task<Setup, Share, Result>,
  setup: Setup,
  shares: readonly Share[],
  report?: (fraction: number) => void,
  inspect?: (result: Result) => void,
): Promise<Result[]> {
  if (shares.length === 0) return [];
  const results = new Map<number, Result>();
  const arrived: Result[] = [];
  let next = 0;
  let ports: Promise<MessagePort[]> | undefined;

  function keep(index: number, result: Result): void {
    if (!results.has(index)) arrived.push(result);
    results.set(index, result);
  }

  async function employ(port: MessagePort): Promise<void> {
    const assistant = wrap<Assistant>(port);
    await assistant.load(task.name);
    if (next >= shares.length) return;
    // Messages keep their order, so the first shares need not wait for an answer to this.
    const begun = assistant.begin(setup);
    const feed = async (): Promise<void> => {
      while (next < shares.length) {
        const index = next++;
        keep(index, (await assistant.run(shares[index])) as Result);
      }
    };
    await Promise.all([begun, ...Array.from({ length: SHARES_IN_HAND }, feed)]);
  }

  const run = task.begin(setup);
  const start = performance.now();
  async function take(index: number): Promise<void> {
    const before = performance.now();
    keep(index, run(shares[index]));
    workedMs.set(task.name, (workedMs.get(task.name) ?? 0) + performance.now() - before);
    for (const result of arrived.splice(0)) inspect?.(result);
    report?.(results.size / shares.length);
    const leftMs = ((performance.now() - start) / next) * (shares.length - next);
    if (!ports && recruiter && isWorthHelping(task.name, leftMs)) {
      ports = recruiter().catch(() => []);
      // A share that fails there is done again here, which throws its error.
      void ports.then((found) => Promise.allSettled(found.map(employ)));
    }
    if (ports) await nextTask();
  }

  try {
    while (next < shares.length) await take(next++);
    // What others still hold is done here as well, since they may be slow or have been stopped.
    for (let index = shares.length - 1; index >= 0; index--)
      if (!results.has(index)) await take(index);
    return shares.map((_, index) => results.get(index)!);
  } finally {
    next = shares.length;
    void ports?.then((found) => found.forEach((port) => port.close()));
  }
}
