import { beforeEach, expect, test } from 'vitest';
import { Engine } from '$lib/engine/engine';
import { defineNode } from '$lib/graph/define-node';
import { setParameter } from '$lib/graph/edits';
import { parseGraph } from '$lib/graph/file-format';

let runs, jobs, files;

const node = (type, inputs, evaluate, heavy = false) =>
  defineNode({
    type,
    heavy,
    inputs,
    outputs: { value: { type: 'number' } },
    params: { amount: { kind: 'number', default: 1, min: -100, max: 100 } },
    evaluate(context) {
      runs.push(`${type} ${context.params.amount}`);
      return evaluate(context);
    },
  });
const total = ({ inputs, params }) => ({
  outputs: { value: inputs.terms.reduce((a, b) => a + b, params.amount) },
});
const terms = { type: 'number', list: true, optional: true };
const registry = new Map(
  [
    node('sum', { terms }, total),
    node('tolerant', { terms: { ...terms, tolerant: true } }, total),
    node('needy', { table: { type: 'table' } }, total),
    node('slow', { terms }, total, true),
    node('big', {}, () => ({ outputs: { value: new Uint8Array(1e6) } })),
    node('read', {}, async ({ readFile }) => ({
      outputs: { value: (await readFile('f'))?.[0] ?? -1 },
    })),
    node('fail', {}, () => {
      throw new Error('No good.');
    }),
  ].map((definition) => [definition.type, definition]),
);

const graph = (...nodes) =>
  parseGraph(
    JSON.stringify({
      format: 'fieldwork',
      version: 1,
      nodes: nodes.map(([id, type, amount, inputs]) => ({ id, type, params: { amount }, inputs })),
    }),
  );
const createEngine = (options) =>
  new Engine({
    registry,
    files: { fingerprint: (path) => files[path]?.join(), read: async (path) => files[path] },
    runHeavy: (type, values, services, signal) =>
      new Promise((resolve) =>
        jobs.push({ signal, services, finish: () => resolve(registry.get(type).evaluate(values)) }),
      ),
    ...options,
  });
const valueOf = (states, id) => states.get(id).outcome.outputs.value;

beforeEach(() => {
  [runs, jobs, files] = [[], [], {}];
});

test('an edit reruns only what lies downstream, and undoing it reruns nothing', async () => {
  const engine = createEngine();
  const first = graph(
    ['c', 'sum', 3, { terms: ['b', 'x'] }],
    ['b', 'sum', 2, { terms: 'a' }],
    ['a', 'sum', 1],
    ['x', 'sum', 9],
  );
  expect(valueOf(await engine.evaluate(first), 'c')).toBe(15);
  runs = [];
  expect(valueOf(await engine.evaluate(setParameter(first, 'b', 'amount', 5)), 'c')).toBe(18);
  expect(valueOf(await engine.evaluate(first), 'c')).toBe(15);
  expect(runs).toEqual(['sum 5', 'sum 3']);
});

test('a wire drives a parameter, within its limits', async () => {
  const states = await createEngine().evaluate(
    graph(
      ['a', 'sum', 70],
      ['b', 'sum', 70, { terms: 'a' }],
      ['c', 'sum', 0, { amount: 'a' }],
      ['d', 'sum', 0, { amount: 'b' }],
    ),
  );
  expect([valueOf(states, 'c'), valueOf(states, 'd')]).toEqual([70, 100]);
});

test('an error stays on its node, and other branches run', async () => {
  const states = await createEngine().evaluate(
    graph(
      ['bad', 'fail'],
      ['good', 'sum', 4],
      ['after', 'sum', 1, { terms: 'bad' }],
      ['all', 'tolerant', 1, { terms: ['after', 'good'] }],
    ),
  );
  expect(states.get('bad')).toMatchObject({ status: 'failed', message: 'No good.' });
  expect(states.get('after')).toEqual({ status: 'blocked', cause: 'bad' });
  expect(valueOf(states, 'all')).toBe(5);
});

test.each([
  [['n', 'sum', 'two'], /"amount" must be a number, not "two"/],
  [['n', 'sum', 101], /at most 100/],
  [['n', 'unheard/of'], /no node type "unheard\/of"/],
  [['n', 'sum', 1, { terms: 'ghost' }], /"ghost", and no node has that id/],
  [['n', 'sum', 1, { terms: 'a.nothing' }], /no output "nothing"; it has value/],
  [['n', 'sum', 1, { toString: 'a' }], /no input "toString"/],
  [['n', 'sum', 1, { amount: ['a', 'a'] }], /takes one wire/],
  [['n', 'sum', 1, { terms: 'n' }], /cycle: n → n/],
  [['n', 'needy', 1, { table: 'a' }], /takes a table, but "a" gives a number/],
  [['n', 'needy', 1], /Wire a table into Table/],
])('%j names its mistake', async (written, message) => {
  const states = await createEngine().evaluate(graph(['a', 'sum', 1], written));
  expect(states.get('n').message).toMatch(message);
  expect(states.get('a').status).toBe('done');
});

test('heavy work reports progress, outlives an edit downstream, and is dropped when superseded', async () => {
  const engine = createEngine();
  const first = graph(['a', 'slow', 1], ['b', 'sum', 1, { terms: 'a' }]);
  engine.update(first);
  jobs[0].services.progress(0.5, 'Halfway');
  engine.update(setParameter(first, 'b', 'amount', 2));
  expect([...engine.states.values()]).toEqual([
    { status: 'running', fraction: 0.5, stage: 'Halfway' },
    { status: 'waiting' },
  ]);
  const settled = engine.evaluate(setParameter(first, 'a', 'amount', 7));
  expect(jobs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  for (const job of jobs) job.finish();
  expect(valueOf(await settled, 'b')).toBe(8);
});

test('a cancelled node stays stopped until it is run again', () => {
  const engine = createEngine();
  engine.update(graph(['a', 'slow', 1]));
  engine.cancel('a');
  engine.update();
  expect([engine.states.get('a').status, jobs.length, jobs[0].signal.aborted]).toEqual([
    'cancelled',
    1,
    true,
  ]);
  engine.retry('a');
  expect([engine.states.get('a').status, jobs.length]).toEqual(['running', 2]);
});

test('a file that appears or changes reruns its reader and what follows', async () => {
  const engine = createEngine();
  const document = graph(['a', 'read'], ['b', 'sum', 10, { terms: 'a' }]);
  const results = [];
  for (const content of [undefined, [1], [2]]) {
    files.f = content;
    results.push(valueOf(await engine.evaluate(document), 'b'));
  }
  expect(results).toEqual([9, 11, 12]);
});

test('the cache gives up its oldest results to stay in budget, but never one in use', async () => {
  const engine = createEngine({ cacheBytes: 2.5e6 });
  for (const amount of [1, 2, 3, 2, 1]) await engine.evaluate(graph(['a', 'big', amount]));
  expect(runs).toEqual(['big 1', 'big 2', 'big 3', 'big 1']);
  const tiny = createEngine({ cacheBytes: 1 });
  await tiny.evaluate(graph(['a', 'big', 9]));
  await tiny.evaluate(graph(['a', 'big', 9]));
  expect(runs.filter((run) => run === 'big 9')).toHaveLength(1);
});

test('within its budget the cache still keeps only the last dozen large results', async () => {
  const engine = createEngine();
  for (let amount = 1; amount <= 20; amount++) await engine.evaluate(graph(['a', 'big', amount]));
  for (const amount of [8, 7]) await engine.evaluate(graph(['a', 'big', amount]));
  expect(runs.slice(20)).toEqual(['big 7']);
});
