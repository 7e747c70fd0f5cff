import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unmetRequirement } from '$lib/graph/parameters';
import { nodeReference } from '$lib/graph/reference';
import { registry } from '$nodes/registry';

test('docs/nodes.md is up to date; "npm run docs" rewrites it', async () => {
  await expect(nodeReference(registry)).toMatchFileSnapshot('../../docs/nodes.md');
});

test.each([...registry.values()])(
  '$type is where its name says, and its defaults are valid',
  ({ type, params, inputs }) => {
    expect(readFileSync(`nodes/${type}.ts`, 'utf8')).toContain(`type: '${type}'`);
    for (const [name, spec] of Object.entries(params)) {
      expect([name, unmetRequirement(spec, spec.default), name in inputs]).toEqual([
        name,
        undefined,
        false,
      ]);
    }
  },
);
