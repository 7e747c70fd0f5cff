/** Builds one octree in a process of its own, as band.py builds its band, and prints the same figures. */
import { existsSync, readFileSync } from 'node:fs';
import { buildOctree } from '$lib/field/octree/build';
import { useThreads } from '../../src/cli/threads';

/** A process inherits its parent's peak in `resourceUsage`, but not in /proc. */
function peakMegabytes() {
  const status = '/proc/self/status';
  const kibibytes = existsSync(status)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1])
    : process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}

const [folder, settings] = process.argv.slice(2);
const read = (name) => new Uint8Array(readFileSync(`${folder}/${name}`)).buffer;
const mesh = {
  positions: new Float64Array(read('positions')),
  indices: new Uint32Array(read('indices')),
};
useThreads(new URL(/* @vite-ignore */ 'thread.mjs', import.meta.url));

const [beforeMb, start] = [peakMegabytes(), performance.now()];
await buildOctree(mesh, JSON.parse(settings));
console.log(JSON.stringify({ ms: performance.now() - start, beforeMb, peakMb: peakMegabytes() }));
