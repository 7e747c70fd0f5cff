import { proxy, transfer, wrap, type Remote } from 'comlink';
import { recruitWith, threadCount } from '$lib/core/tasks';
import type { HeavyRunner } from './engine';
import type { JobServer } from './worker';

interface PoolWorker {
  readonly thread: Worker;
  readonly server: Remote<JobServer>;
}

/** A job that is no longer wanted may go on this long, since a fresh worker takes about as long to start. */
const GRACE_MS = 300;

const connect = (thread: Worker): PoolWorker => ({ thread, server: wrap<JobServer>(thread) });

/**
 * Runs heavy nodes off the main thread. A cancelled job's worker is terminated: a static site has
 * no shared memory for a stop flag, and this way no algorithm needs to check for one.
 */
export function createWorkerPool(
  startWorker: () => Worker,
  size = Math.min(Math.max(navigator.hardwareConcurrency - 1, 2), 6),
): HeavyRunner {
  const idle: PoolWorker[] = [];
  const queue: (() => void)[] = [];
  let busy = 0;

  /** A worker that helps still counts as idle, since it is free again after any share. */
  async function recruit(spare = threadCount() - busy): Promise<MessagePort[]> {
    while (idle.length < spare) idle.unshift(connect(startWorker()));
    const ports = idle.slice(0, Math.max(spare, 0)).map(({ server }) => {
      const { port1, port2 } = new MessageChannel();
      void server.assist(transfer(port2, [port2]));
      return port1;
    });
    return transfer(ports, ports);
  }
  // For light nodes, which keep a core busy too.
  recruitWith(() => recruit(threadCount() - busy - 1));

  return async (type, values, services, signal) => {
    if (busy < size) busy++;
    else await new Promise<void>((resolve) => queue.push(resolve));
    const finished = new AbortController();
    try {
      signal.throwIfAborted();
      services.progress(0, 'Starting');
      const worker = idle.pop() ?? connect(startWorker());
      const interrupted = new Promise<never>((_, reject) => {
        const stop = (): void => {
          finished.abort();
          worker.thread.terminate();
          reject(
            new Error('The worker stopped before it finished; it may have run out of memory.'),
          );
        };
        const stopSoon = (): void =>
          void setTimeout(() => finished.signal.aborted || stop(), GRACE_MS);
        signal.addEventListener('abort', stopSoon, { signal: finished.signal });
        worker.thread.addEventListener('error', stop, { signal: finished.signal });
      });
      try {
        const job = worker.server.run(type, values, proxy({ ...services, recruit }));
        return await Promise.race([job, interrupted]);
      } finally {
        if (!finished.signal.aborted) idle.push(worker);
      }
    } finally {
      finished.abort();
      const next = queue.shift();
      if (next) next();
      else busy--;
    }
  };
}
