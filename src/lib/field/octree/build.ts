/** Runs the stages that turn a mesh into an octree. */
import { rangeOf } from '$lib/core/arrays';
import { clamp, mix, scale, vectorAt } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { Stopwatch } from '$lib/core/stopwatch';
import type { Job } from '$lib/gpu/cost';
import { buildBvh } from '$lib/mesh/bvh/build';
import { hasColors, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { findSolid } from '$lib/mesh/solid/solid';
import { BATCH_CORNERS, findDetail, onGpu, onThreads } from './batches';
import { propagateConfidence } from './confidence-signs';
import { construct, type MeasureCorners } from './construct';
import { colorNear } from './corner-colors';
import type { MeasuredCorners } from './corners.task';
import { confidenceWarnings, mendingWarnings } from './mending-warnings';
import type { Octree } from './octree';
import { optimize } from './optimize';
import { serialize } from './serialize';
import { stitch } from './stitch';
import { Tree } from './tree';
import { MARGIN_LEVELS, toUnitMesh } from './unit-mesh';
import { prepareWindingSigns } from './winding-signs';

export interface OctreeSettings {
  /** A cell that more triangles touch is split. */
  readonly triangleThreshold: number;
  /** A cell is also split if its error at the surface exceeds this share of the model's size. */
  readonly tolerance: number;
  /** The model's longest side is cut into 2 ** maxDepth of the smallest cells. */
  readonly maxDepth: number;
  readonly sign: 'winding' | 'confidence';
}

export interface OctreeBuild {
  readonly octree: Octree;
  readonly stats: Record<string, number>;
  readonly warnings: string[];
}

type Stage =
  | 'hierarchy'
  | 'mending'
  | 'construction'
  | 'distances'
  | 'signs'
  | 'optimization'
  | 'serialization';

/** This depth shows the shape, and is a small part of the work. */
const FIRST_PREVIEW_DEPTH = 5;
/** Each has to be sent, uploaded and drawn, so a quick build gives no second. */
const PREVIEW_INTERVAL_MS = 400;

/** Fitted to scanned models at the default tolerance, which stops the finest levels from filling. */
export function distancesJob(mesh: Mesh, { maxDepth }: OctreeSettings): Job {
  const triangles = triangleCount(mesh);
  const corners = Math.min(25 * 4 ** maxDepth, 1600 * 2 ** maxDepth);
  return {
    cpuMs: 4e-5 * corners * Math.log2(triangles + 1),
    threads: corners / 2,
    readBacks: maxDepth + MARGIN_LEVELS + 1 + Math.floor(corners / BATCH_CORNERS),
    bytes: 100 * triangles + 28 * corners,
  };
}

/** The surface is kept for meshing the field exactly. With more triangles, they are smaller than cells, as a scan's are. */
const mostKeptTriangles = ({ maxDepth }: OctreeSettings): number =>
  clamp(4 ** maxDepth, 20_000, 300_000);

const ENCLOSES_NOTHING =
  'The mesh encloses nothing at this depth. Add an Offset to give it thickness.';

/** With a device, corner distances come from the compute kernel. `preview` is given the tree as it grows. */
export async function buildOctree(
  mesh: Mesh,
  settings: OctreeSettings,
  progress: Progress = () => undefined,
  device?: GPUDevice,
  preview?: (coarse: Octree) => void,
): Promise<OctreeBuild> {
  const watch = new Stopwatch<Stage>('hierarchy');
  progress(0, 'Sorting triangles');
  const unit = toUnitMesh(mesh);
  const allFaces = buildBvh(unit.positions, mesh.indices);
  const tree = new Tree(settings.maxDepth + MARGIN_LEVELS, hasColors(mesh));
  const side = 2 ** tree.levels;

  watch.enter('mending');
  const solid = findSolid(unit.positions, mesh.indices, allFaces, (done, label) =>
    progress(0.05 * done, label),
  );

  watch.enter('signs');
  const winding =
    settings.sign === 'winding' ? prepareWindingSigns(unit.positions, solid, tree) : undefined;
  const bvh = winding ? solid.boundary : allFaces;
  const isOpen = !winding || solid.mending.openEdges > 0;
  const measuringShare = winding ? 0.9 : 0.55;

  watch.enter('distances');
  const kernel =
    device &&
    (await (await import('$lib/mesh/bvh/nearest-kernel')).createNearestKernel(device, bvh));
  const measureBatch = kernel ? onGpu(kernel) : onThreads({ bvh, caps: winding && solid.caps });

  function keep(start: number, { offsets, triangles, capWindings }: MeasuredCorners): void {
    watch.enter('distances');
    tree.measure(start, offsets);
    for (let index = 0; tree.colors && index < triangles.length; index++) {
      const point = scale(vectorAt(tree.coordinates, 3 * (start + index)), 1 / side);
      tree.colors[start + index] = colorNear(
        mesh,
        unit.positions,
        bvh.order[triangles[index]],
        point,
      );
    }
    watch.enter('signs');
    winding?.(start, start + triangles.length, capWindings);
  }

  let lastPreview = -Infinity;
  function offerPreview(level: number): void {
    if (!preview || level < FIRST_PREVIEW_DEPTH + MARGIN_LEVELS || level === tree.levels) return;
    if (performance.now() - lastPreview < PREVIEW_INTERVAL_MS) return;
    watch.enter('serialization');
    const coarse = tree.copy();
    if (!winding) propagateConfidence(coarse, bvh, () => undefined);
    stitch(coarse);
    preview(serialize(coarse, unit, isOpen));
    lastPreview = performance.now();
  }

  const measureCorners: MeasureCorners = async (first, level) => {
    const stage = `Distances at depth ${Math.max(level - MARGIN_LEVELS, 0)}`;
    for (let start = first; start < tree.cornerCount;) {
      const end = Math.min(start + BATCH_CORNERS, tree.cornerCount);
      const report = (fraction: number): void => {
        const levelDone = (mix(start, end, fraction) - first) / (tree.cornerCount - first);
        // Each level takes about as long as all those before it.
        progress(0.05 + measuringShare * 2 ** (level - tree.levels - 1) * (1 + levelDone), stage);
      };
      report(0);
      watch.enter('distances');
      for (const part of await measureBatch(tree.pointsOf(start, end), report)) {
        keep(start, part);
        start += part.triangles.length;
      }
    }
    offerPreview(level);
    watch.enter('construction');
  };
  const detail = {
    bvh,
    materials: mesh.materials?.byTriangle,
    triangleThreshold: settings.triangleThreshold,
    levels: tree.levels,
  };
  try {
    await construct(tree, (cells) => findDetail(detail, cells), settings.tolerance, measureCorners);
  } finally {
    kernel?.destroy();
  }

  watch.enter('signs');
  if (!winding)
    propagateConfidence(tree, bvh, (done) => progress(0.6 + 0.35 * done, 'Inside and outside'));
  watch.enter('optimization');
  progress(0.95, 'Merging cells');
  optimize(tree, settings.tolerance);
  stitch(tree);
  watch.enter('serialization');
  const keepsSurface =
    !isOpen &&
    solid.mending.sheetTriangles === 0 &&
    bvh.order.length <= mostKeptTriangles(settings);
  const octree = { ...serialize(tree, unit, isOpen), surface: keepsSurface ? bvh : undefined };

  const stats = {
    triangles: allFaces.order.length,
    ...(winding && solid.mending),
    corners: tree.cornerCount,
    cellsBuilt: tree.cellCount,
    branches: (octree.leafCount - 1) / 7,
    leaves: octree.leafCount,
    cellSize: unit.size / side,
    bytes: octree.words.byteLength + octree.confidences.byteLength,
    ...watch.read(),
  };
  const hasInside = rangeOf(tree.distances)[0] < 0;
  const warnings = winding ? mendingWarnings(solid.mending) : confidenceWarnings(solid);
  return { octree, stats, warnings: hasInside ? warnings : [ENCLOSES_NOTHING] };
}
