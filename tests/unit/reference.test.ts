import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLES } from '$lib/editor/examples';
import { Engine } from '$lib/engine/engine';
import { reportOn } from '$lib/engine/report';
import { parseGraph } from '$lib/graph/file-format';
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

test('the menu lists every example', () => {
  expect(EXAMPLES.map(({ file }) => file).sort()).toEqual(readdirSync('static/examples').sort());
});

test.each(EXAMPLES)(
  'the example $title evaluates with no error or warning',
  async ({ file, title }) => {
    const document = parseGraph(readFileSync(`static/examples/${file}`, 'utf8'));
    const report = reportOn(document, await new Engine({ registry, files: {} }).evaluate(document));
    expect([document.name, Object.values(report).flatMap(({ warnings }) => warnings)]).toEqual([
      title,
      [],
    ]);
  },
);
