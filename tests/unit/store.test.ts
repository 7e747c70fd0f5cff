import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openDatabase } from '$lib/storage/database';
import { saveToLibrary } from '$lib/storage/library';
import { ProjectStore } from '$lib/storage/project-store';
import { ResultStore } from '$lib/storage/result-store';
import { graphOf } from '../support/graphs';

const DAY = 86_400_000;
const hash = (digit) => digit.repeat(64);
const contents = new Map([...'12345'].map((digit) => [hash(digit), Uint8Array.of(digit)]));

let store;
beforeEach(async () => {
  globalThis.indexedDB = new IDBFactory();
  store = new ProjectStore(await openDatabase());
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const save = (id, revision, digit, keepsVersion = false, savedAt = revision) =>
  store.save(
    { id, name: id, graph: `damaged ${hash(digit)}`, revision, savedAt },
    contents,
    keepsVersion,
  );
const storedFiles = async () =>
  (await store.database.getAllKeys('files')).map(([digit]) => digit).join('');

test('a file stays while a project, a version, the trash or the library names it', async () => {
  await save('a', 1, '1');
  await save('a', 2, '2');
  await save('a', 3, '3', true);
  await save('b', 1, '4');
  await store.setDeleted('b', true);
  await saveToLibrary(store.database, graphOf([], { files: { f: hash('5') } }), contents);
  await store.emptyTrash();
  expect(await storedFiles()).toBe('2345');

  // Undo brings back a file that was collected.
  await save('a', 4, '1');
  await store.emptyTrash(Date.now() + 1);
  expect([await storedFiles(), (await store.list()).length]).toEqual(['125', 1]);
});

test('the latest 20 versions stay, and before those one a day for 30 days', async () => {
  for (let revision = 1; revision <= 200; revision++)
    await save('a', revision, '1', true, (revision * DAY) / 4);
  const revisions = (await store.versions('a')).map(({ revision }) => revision);
  expect(revisions).toEqual([
    ...Array.from({ length: 20 }, (_, index) => 199 - index),
    ...Array.from({ length: 30 }, (_, index) => 179 - 4 * index),
  ]);
});

/** Runs a node that reads a file and takes `ms`. Gives its result's mark, which counts real runs. */
function createNode() {
  let [now, runs] = [0, 0];
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  return async (key, { build = '1', ms = 5000, fingerprint = 'x', bytes = 8 } = {}) => {
    const read = [];
    const services = { readFile: async (path) => void read.push(path), progress() {} };
    const slow = async (_, __, { readFile, progress }) => {
      progress(0, '');
      await readFile('scan.obj');
      now += ms;
      return { outputs: { mark: ++runs, data: new Uint8Array(bytes) } };
    };
    const run = new ResultStore(build).around(slow, { fingerprint: () => fingerprint });
    const { outputs } = await run('', { time: 0 }, services, undefined, key);
    await new Promise((resolve) => setTimeout(resolve, 60));
    expect(read).toEqual(['scan.obj']);
    return outputs.mark;
  };
}

test('a costly result is found again, unless its file or the build has changed', async () => {
  const run = createNode();
  expect([await run('a'), await run('a'), await run('a', { fingerprint: 'y' })]).toEqual([1, 1, 2]);
  expect(await run('a', { fingerprint: 'y', build: '2' })).toBe(3);
  expect([await run('quick', { ms: 10 }), await run('quick', { ms: 10 })]).toEqual([4, 5]);
});

test('with little room, the results used longest ago go', async () => {
  vi.stubGlobal('navigator', { storage: { estimate: async () => ({ quota: 1e6, usage: 0 }) } });
  const run = createNode();
  const marks = [];
  for (const key of 'abcadab') marks.push(await run(key, { bytes: 90_000 }));
  expect(marks).toEqual([1, 2, 3, 1, 4, 1, 5]);
});
