import { registry } from '$nodes/registry';
import { readFromDisk } from './data';

/** Evaluates one node by itself, with defaults for the parameters that are not given. */
export function runNode(type, params = {}, inputs = {}, readFile = readFromDisk) {
  const definition = registry.get(type);
  const defaults = Object.fromEntries(
    Object.entries(definition.params).map(([name, spec]) => [name, spec.default]),
  );
  return definition.evaluate({
    params: { ...defaults, ...params },
    inputs,
    time: 0,
    readFile,
    progress: () => {},
    preview: () => {},
    recall: async () => undefined,
    keep: () => {},
  });
}

/** The field that a light node makes. */
export const fieldOf = (type, params, inputs) => runNode(type, params, inputs).outputs.field;

/** Runs a node on files that are given by their contents. The first is its `file`. */
export const importFrom = (type, files, params = {}, inputs = {}) =>
  runNode(type, { file: Object.keys(files)[0], ...params }, inputs, async (path) =>
    path in files ? new Uint8Array(Buffer.from(files[path])) : undefined,
  );

/** The same for a node that loads its code first. */
export const loadedFieldOf = async (type, params, inputs = {}) =>
  (await runNode(type, params, inputs)).outputs.field;
