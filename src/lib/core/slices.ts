/** Work that pauses often, so that one implementation serves a worker and the main thread. */
export type Sliced<T> = Generator<void, T, void>;

export function runToEnd<T>(work: Sliced<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

const SLICE_MS = 10;

/** A message is the quickest way back into the event loop; timers are held to 4 ms. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Yields to the event loop between slices. Gives undefined once the result is no longer wanted. */
export async function runInSlices<T>(
  work: Sliced<T>,
  isWanted = (): boolean => true,
): Promise<T | undefined> {
  for (let deadline = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await nextTask();
    if (!isWanted()) return undefined;
    deadline = performance.now() + SLICE_MS;
  }
}
