/** A pool worker's half of the engine: it runs one heavy node at a time, and takes shares of others' work. */
import { expose } from 'comlink';
import { recruitWith, serveShares, type Recruiter, type TaskLoader } from '$lib/core/tasks';
import type { Arguments, NodeDefinition, Outcome, Services } from '$lib/graph/define-node';

const PROGRESS_INTERVAL_MS = 60;

export interface JobServer {
  run(
    type: string,
    values: Arguments,
    services: Services & { recruit: Recruiter },
  ): Promise<Outcome>;
  assist(port: MessagePort): void;
}

export function serveJobs(
  loadNode: (type: string) => Promise<NodeDefinition> | undefined,
  loadTask: TaskLoader,
): void {
  const run: JobServer['run'] = async (type, values, services) => {
    recruitWith(() => services.recruit());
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
  };
  expose({ run, assist: (port) => serveShares(port, loadTask) } satisfies JobServer);
}
