import type { Registry } from '$lib/graph/define-node';
import type { HeavyRunner } from './engine';

/** Runs heavy nodes on this thread, one after another, so that each one's time is its own. */
export function createSerialRunner(registry: Registry): HeavyRunner {
  let last: Promise<unknown> = Promise.resolve();
  return (type, values, services) => {
    const result = last.then(() => {
      services.progress(0, 'Starting');
      return registry.get(type)!.evaluate({ ...values, ...services });
    });
    last = result.catch(() => undefined);
    return result;
  };
}
