export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of each task, and its last result. They take turns, so that drift hits all alike. */
export async function timeInTurns(tasks, rounds = 3) {
  const runs = tasks.map(() => ({ times: [], result: undefined }));
  for (let round = 0; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      globalThis.gc?.();
      const start = performance.now();
      runs[index].result = await task();
      runs[index].times.push(performance.now() - start);
    }
  }
  return runs.map(({ times, result }) => ({ ms: median(times), result }));
}

const round = (value) =>
  (value >= 100 ? Math.round(value) : Number(value.toPrecision(3))).toLocaleString('en-US', {
    maximumSignificantDigits: 9,
  });

export function report(label, value, unit = '') {
  console.log(`${label.padEnd(68)} ${round(value).padStart(9)} ${unit}`);
}

/** Reports a figure with its target. A miss shows in the exit code. */
export function target(label, value, unit, { atMost = Infinity, atLeast = -Infinity }) {
  const isMet = value <= atMost && value >= atLeast;
  const bound = atMost < Infinity ? `at most ${atMost}` : `at least ${atLeast}`;
  report(label, value, `${unit.padEnd(3)} ${isMet ? 'met' : 'MISSED'}: ${bound}`);
  if (!isMet) process.exitCode = 1;
}
