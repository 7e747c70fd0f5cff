/** `npm run bench [section...]`: each speed and memory target, beside its peer in the same run. */
import { cpus } from 'node:os';
import { benchCanvas } from './canvas';
import { benchScattering, benchTeeth } from './coats';
import { benchCrowd } from './crowd';
import { benchMemory, benchVisit } from './editing';
import { benchLinks, benchPlanes } from './light';
import { benchAccuracy, benchOctree } from './octree';
import { benchDetours, benchKernels, benchPaths } from './paths';
import { benchPipes } from './pipes';
import { benchEdits, benchShapes } from './shapes';
import { benchRoads, benchTerrain } from './terrain';
import { benchVolumes } from './volumes';

const SECTIONS = {
  octree: benchOctree,
  accuracy: benchAccuracy,
  shapes: benchShapes,
  edits: benchEdits,
  paths: benchPaths,
  detours: benchDetours,
  kernels: benchKernels,
  scattering: benchScattering,
  teeth: benchTeeth,
  canvas: benchCanvas,
  links: benchLinks,
  planes: benchPlanes,
  roads: benchRoads,
  terrain: benchTerrain,
  crowd: benchCrowd,
  volumes: benchVolumes,
  pipes: benchPipes,
  visit: benchVisit,
  memory: benchMemory,
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in SECTIONS));
if (unknown)
  throw new Error(
    `There is no section "${unknown}"; there are ${Object.keys(SECTIONS).join(', ')}.`,
  );

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, run] of Object.entries(SECTIONS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(`\n## ${name}\n`);
  await run();
}
