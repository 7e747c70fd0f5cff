/** The entry point of a pool worker: runs one heavy node at a time. */
import { expose } from 'comlink';
import type { Arguments, Outcome, Services } from '$lib/graph/define-node';
import { loadNode } from '$nodes/load';

const PROGRESS_INTERVAL_MS = 60;

async function run(type: string, values: Arguments, services: Services): Promise<Outcome> {
  const definition = await loadNode(type);
  if (!definition) throw new Error(`The worker has no node type ${type}. Reload the page.`);
  let lastReport = -Infinity;
  return definition.evaluate({
    ...values,
    readFile: (path) => services.readFile(path),
    preview: (item) => services.preview(item),
    recall: (key) => services.recall(key),
    keep: (key, part) => services.keep(key, part),
    progress(fraction, stage) {
      if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
      lastReport = performance.now();
      services.progress(fraction, stage);
    },
  });
}

export type RunInWorker = typeof run;

expose(run);
