/** `npm run bench [section...]`: each speed and memory target, beside its peer in the same run. */
import { cpus } from 'node:os';
import { useThreads } from '../src/cli/threads';

/** A file here or in `features` names its benchmarks in an export called `sections`. */
const files = import.meta.glob(['./*.ts', './features/*.ts'], { eager: true });
const SECTIONS = Object.assign({}, ...Object.values(files).map((file) => file.sections));

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in SECTIONS));
if (unknown)
  throw new Error(
    `There is no section "${unknown}"; there are ${Object.keys(SECTIONS).join(', ')}.`,
  );

useThreads(new URL(/* @vite-ignore */ 'thread.mjs', import.meta.url));
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, run] of Object.entries(SECTIONS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(`\n## ${name}\n`);
  await run();
}
