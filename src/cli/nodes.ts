import { registry } from '$nodes/registry';
import type { Options } from './main';

export function listNodes({ json }: Options): void {
  const definitions = [...registry.values()];
  if (json) {
    const described = definitions.map(({ type, title, description, inputs, outputs, params }) => ({
      type,
      title,
      description,
      inputs,
      outputs,
      params,
    }));
    return console.log(JSON.stringify(described, null, 2));
  }
  const width = Math.max(...definitions.map(({ type }) => type.length));
  for (const { type, description } of definitions)
    console.log(`${type.padEnd(width)}  ${description}`);
}
