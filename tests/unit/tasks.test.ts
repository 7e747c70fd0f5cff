import { afterEach, expect, test, vi } from 'vitest';
import { defineTask, recruitWith, serveShares, shareOut } from '$lib/core/tasks';

const shares = Array.from({ length: 60 }, (_, index) => index);
const squares = shares.map((share) => 3 * share ** 2);

/** The same task as two threads have it. It notes who did each share. */
function pair(there = (share) => share ** 2, here = (share) => share ** 2, threads = 3) {
  const done = { here: [], there: [] };
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const taskOf = (place, work) =>
    defineTask(`squares on ${threads}`, (factor) => (share) => {
      now += 5;
      done[place].push(share);
      return factor * work(share);
    });
  const ends = [];
  recruitWith(async () => {
    const { port1, port2 } = new MessageChannel();
    serveShares(port2, async () => taskOf('there', there));
    ends.push(port2);
    return [port1];
  }, threads);
  return { task: taskOf('here', here), done, ends };
}

afterEach(() => {
  recruitWith(undefined, 1);
  vi.restoreAllMocks();
});

test('results keep their order when another thread does some of the shares', async () => {
  const { task, done } = pair();
  const fractions = [];
  expect(await shareOut(task, 3, shares, (fraction) => fractions.push(fraction))).toEqual(squares);
  expect(done.here.length).toBeLessThan(50);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test('a small job asks for no help', async () => {
  const { task, ends } = pair();
  expect(await shareOut(task, 3, [1, 2])).toEqual([3, 12]);
  expect(ends).toEqual([]);
});

test('with two cores, the second helps only once the task has had time to be compiled', async () => {
  const { task, ends } = pair(undefined, undefined, 2);
  await shareOut(task, 3, shares);
  expect(ends).toHaveLength(0);
  await shareOut(task, 3, shares);
  await shareOut(task, 3, shares);
  expect(ends).toHaveLength(1);
});

test('the shares of a thread that is stopped are done all the same', async () => {
  const { task, done, ends } = pair((share) => {
    if (done.there.length === 4) ends[0].close();
    return share ** 2;
  });
  expect(await shareOut(task, 3, shares)).toEqual(squares);
  expect(done.here).toContain(done.there[3]);
});

test('a share that fails elsewhere throws its error here', async () => {
  const failed = new Set();
  const fail = (share) => {
    failed.add(share);
    throw new Error('No good.');
  };
  const { task } = pair(fail, (share) => (failed.has(share) ? fail(share) : share));
  await expect(shareOut(task, 3, shares)).rejects.toThrow('No good.');
});
