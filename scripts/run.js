// Runs a TypeScript entry that imports the source, bundled so that its timings are the product's.
import { spawnSync } from 'node:child_process';
import { parse } from 'node:path';
import { bundleForNode } from './bundle-for-node.js';

const [entry, ...options] = process.argv.slice(2);
const folder = `node_modules/.cache/fieldwork/${parse(entry).name}`;
await bundleForNode({ entry, thread: 'src/cli/thread.ts' }, folder);
const { status } = spawnSync(process.execPath, ['--expose-gc', `${folder}/entry.mjs`, ...options], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
