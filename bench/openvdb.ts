/** The octree beside OpenVDB's narrow band: from triangles in memory to a signed field, on every core. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readMesh } from '$lib/formats/mesh/read-mesh';
import { registry } from '$nodes/registry';
import { dataPath, hasData, readFromDisk } from '../tests/support/data';
import { runNode } from '../tests/support/nodes';
import { median, report, target } from './measure';

/** The octree was tuned on the bunny and on Spot, and never on the other two. */
const MESHES = ['stanford-bunny.obj', 'horse.ply', 'fandisk.obj'];
const ROUNDS = 5;

const HAS_PEER =
  "import numpy, importlib.util as u; assert u.find_spec('openvdb') or u.find_spec('pyopenvdb')";
const findPython = () =>
  ['/usr/bin/python3', 'python3'].find(
    (python) => spawnSync(python, ['-c', HAS_PEER]).status === 0,
  );

const figuresOf = (program, ...options) =>
  JSON.parse(execFileSync(program, options, { encoding: 'utf8' }));

function octreeAlone(folder) {
  const defaults = Object.fromEntries(
    Object.entries(registry.get('sdf/octree').params).map(([name, spec]) => [name, spec.default]),
  );
  const settings = JSON.stringify({
    ...defaults,
    maxDepth: 8,
    tolerance: defaults.tolerance / 100,
  });
  return figuresOf(process.execPath, 'scripts/run.js', 'bench/alone/octree.ts', folder, settings);
}

function reportMemory(label, { beforeMb, peakMb }) {
  report(`  ${label}: peak memory of its process`, peakMb, 'MB');
  report('    of which the build added', peakMb - beforeMb, 'MB');
}

async function compare(name, python, folder) {
  const { mesh } = await readMesh(readFromDisk, dataPath(`meshes/${name}`));
  writeFileSync(join(folder, 'positions'), Float64Array.from(mesh.positions));
  writeFileSync(join(folder, 'indices'), mesh.indices);
  const [times, bands] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    if (python) bands.push(figuresOf(python, 'bench/alone/band.py', folder));
    globalThis.gc?.();
    const start = performance.now();
    await runNode('sdf/octree', { maxDepth: 8, compute: 'cpu' }, { mesh });
    times.push(performance.now() - start);
  }
  const alone = octreeAlone(folder);

  report(`${name}: depth-8 octree`, median(times), 'ms');
  report('  the first in a new process, which compiles its code', alone.ms, 'ms');
  reportMemory('Octree', alone);
  if (!python) return;
  const peerMs = median(bands.map(({ ms }) => ms));
  report("  OpenVDB's 256-cell band", peerMs, 'ms');
  reportMemory('OpenVDB', bands[0]);
  target("  Octree's time over OpenVDB's", median(times) / peerMs, '×', { atMost: 1 });
}

async function benchOpenVdb() {
  if (!hasData)
    return console.log('The meshes are missing, so nothing is measured. See docs/testing.md.');
  const python = findPython();
  if (!python)
    console.log(
      'OpenVDB is not installed, so its target is NOT CHECKED. On Debian: apt-get install python3-openvdb python3-numpy',
    );
  const folder = mkdtempSync(join(tmpdir(), 'fieldwork-'));
  try {
    for (const name of MESHES) await compare(name, python, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const sections = { openvdb: benchOpenVdb };
