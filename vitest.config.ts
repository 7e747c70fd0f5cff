import { defineConfig } from 'vitest/config';
import { aliases } from './bundling.js';

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    include: ['tests/**/*.test.ts'],
    // A software GPU takes every core, so files that ran together would only slow each other.
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
