import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BUNDLED } from './scripts/bundle-for-tests.js';

export default defineConfig({
  resolve: { alias: [{ find: /^\$((lib|nodes)\/.*)/, replacement: `${BUNDLED}/$1.mjs` }] },
  test: {
    globalSetup: ['scripts/bundle-for-tests.js', 'tests/support/scratch-folder.ts'],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['tests/unit/*.test.ts'],
          maxWorkers: availableParallelism(),
        },
      },
      {
        extends: true,
        // A software GPU takes every core, so files that ran together would only slow each other.
        test: {
          name: 'browser',
          include: ['tests/browser/*.test.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
