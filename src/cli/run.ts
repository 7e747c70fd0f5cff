import { isAbsolute, relative, resolve, sep } from 'node:path';
import { MOST_THREADS } from '$lib/core/tasks';
import { quote } from '$lib/core/words';
import { Engine } from '$lib/engine/engine';
import { reportOn } from '$lib/engine/report';
import { createSerialRunner } from '$lib/engine/serial-runner';
import type { NodeStates } from '$lib/engine/state';
import { registry } from '$nodes/registry';
import { writeToDisk } from './disk';
import { loadGraph } from './load-graph';
import type { Options } from './main';
import { printReport, showProgress } from './report';
import { useThreads } from './threads';

/** By their paths. All are checked before any is written, so a bad name leaves nothing half done. */
function exportedFiles(states: NodeStates, folder: string): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  for (const [id, state] of states) {
    for (const { name, bytes } of (state.status === 'done' && state.outcome.files) || []) {
      const path = resolve(folder, name);
      const inside = relative(folder, path);
      if (!inside || inside.split(sep)[0] === '..' || isAbsolute(inside)) {
        throw new Error(
          `Node "${id}": ${quote(name)} is not the name of a file inside the output folder.`,
        );
      }
      if (files.has(path)) throw new Error(`Node "${id}": another node writes ${quote(name)} too.`);
      files.set(path, bytes);
    }
  }
  return files;
}

function showRunning(states: NodeStates): void {
  for (const [id, state] of states) {
    if (state.status === 'running' && state.fraction > 0) {
      return showProgress(`${id}: ${state.stage}, ${Math.round(100 * state.fraction)}%`);
    }
  }
  showProgress('');
}

function threadCountOf({ threads }: Options): number | undefined {
  if (threads === undefined) return undefined;
  if (/^[1-9]\d*$/.test(threads) && Number(threads) <= MOST_THREADS) return Number(threads);
  throw new Error(
    `--threads must be a whole number from 1 to ${MOST_THREADS}, not ${quote(threads)}.`,
  );
}

export async function run(options: Options, graph: string): Promise<void> {
  useThreads(new URL(/* @vite-ignore */ 'thread.js', import.meta.url), threadCountOf(options));
  const { document, readFile } = await loadGraph(graph, options.set);
  const engine = new Engine({
    registry,
    files: { read: readFile, fingerprint: (path) => path },
    runHeavy: createSerialRunner(registry),
    onChange: showRunning,
  });
  const states = await engine.evaluate(document);
  const report = reportOn(document, states);
  const files = exportedFiles(states, resolve(options.out ?? '.'));
  for (const [path, bytes] of files) await writeToDisk(path, bytes);
  printReport(report, options.json);
  if (!options.json) for (const path of files.keys()) console.log(`Wrote ${path}`);
}
