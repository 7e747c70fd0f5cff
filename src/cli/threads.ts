import { availableParallelism } from 'node:os';
import { Worker, type MessagePort as NodePort } from 'node:worker_threads';
import { MOST_THREADS, recruitWith } from '$lib/core/tasks';

/**
 * Lets tasks use `count` threads, this one included. The others start from `entry`, a bundle of
 * `thread.ts`, when there is first work for them, and never keep the process alive.
 */
export function useThreads(
  entry: URL,
  count = Math.min(availableParallelism(), MOST_THREADS),
): void {
  const threads: Worker[] = [];
  function join(_: unknown, index: number): MessagePort {
    // Whatever a failed thread held is done on this one.
    const thread = (threads[index] ??= new Worker(entry).on('error', () => undefined));
    const { port1, port2 } = new MessageChannel();
    thread.postMessage(port2, [port2 as unknown as NodePort]);
    thread.unref();
    return port1;
  }
  recruitWith(async () => Array.from({ length: count - 1 }, join), count);
}
