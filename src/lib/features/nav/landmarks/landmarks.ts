/** Distance fields from a few nodes of a graph, which bound and guide every path on it. */
import { MinHeap } from '$lib/core/heap';
import type { Progress } from '$lib/core/progress';
import { formatBytes, plural } from '$lib/core/words';
import { connectedComponents, type Components } from '../components';
import { nodeCount, type NavGraph } from '../graph';
import { placeLandmarks, type Placement, type PlacementOptions } from './placement';
import { postSigns, type Fields, type Signposts } from './signposts';
import { buildField } from './spread';
import { countInTicks, type TickGraph, type TickLinks } from './ticks';

export interface LandmarkOptions extends PlacementOptions {
  readonly lowMemory: boolean;
}

/** Everything but the fields. */
export interface LandmarkPlan extends TickGraph, Placement {
  readonly graph: NavGraph;
  readonly options: LandmarkOptions;
  readonly components: Components;
  /** How many of `sources`, from the first, get a field. */
  readonly fieldCount: number;
}

export interface Landmarks extends LandmarkPlan, Fields, Signposts {}

/** The low-memory mode needs no field to find a path, but a few let it bound its detour. */
const LOW_MEMORY_FIELDS = 4;
const MAX_FIELD_BYTES = 2e9;

const fieldBytes = (graph: NavGraph, fieldCount: number): number =>
  4 * nodeCount(graph) * fieldCount * (graph.isDirected ? 2 : 1);

export function planLandmarks(
  graph: NavGraph,
  options: LandmarkOptions,
  kept?: readonly Int32Array[],
): LandmarkPlan {
  const wanted = Math.min(options.count, options.lowMemory ? LOW_MEMORY_FIELDS : Infinity);
  if (fieldBytes(graph, wanted) > MAX_FIELD_BYTES) {
    throw new Error(
      `${plural(wanted, 'field')} over ${plural(nodeCount(graph), 'node')} would take ` +
        `${formatBytes(fieldBytes(graph, wanted))}; the limit is ${formatBytes(MAX_FIELD_BYTES)}. ` +
        'Lower the count, or turn on Low memory.',
    );
  }
  const ticked = countInTicks(graph);
  const components = connectedComponents(graph);
  const placement = placeLandmarks(graph, ticked.forward, components, options, kept);
  const fieldCount = Math.min(wanted, placement.sources.length);
  return { graph, options, components, fieldCount, ...ticked, ...placement };
}

/** Makes one field for each set of sources, and says how many are done. */
export type FieldMaker = (
  links: TickLinks,
  sources: readonly Int32Array[],
  report: (done: number) => void,
) => Int32Array[] | Promise<Int32Array[]>;

const fieldsOnCpu: FieldMaker = (links, sources, report) => {
  const heap = new MinHeap();
  return sources.map((each, index) => {
    report(index);
    return buildField(links, each, heap);
  });
};

export async function buildLandmarks(
  plan: LandmarkPlan,
  progress: Progress = () => undefined,
  makeFrom = fieldsOnCpu,
  makeTo = makeFrom,
  makeSigns = postSigns,
): Promise<Landmarks> {
  const { fieldCount, forward, backward, graph } = plan;
  const sources = plan.sources.slice(0, fieldCount);
  const report = (done: number): void =>
    progress(done / fieldCount / (graph.isDirected ? 2 : 1), 'Building fields');
  const fromLandmark = await makeFrom(forward, sources, report);
  const toLandmark = graph.isDirected
    ? await makeTo(backward, sources, (done) => report(fieldCount + done))
    : fromLandmark;
  const fields = { ...plan, fromLandmark, toLandmark };
  return { ...fields, ...makeSigns(fields) };
}

export function landmarkStats(
  landmarks: Landmarks,
): Record<'landmarks' | 'fields' | 'components' | 'bytes', number> {
  const { graph, sources, fieldCount, components, nearest, regions, ranks } = landmarks;
  const maps = nearest.byteLength + regions.byteLength + components.byNode.byteLength;
  const fields = fieldCount * (graph.isDirected ? 2 : 1);
  const signposts = fields * ranks.length + ranks.byteLength;
  return {
    landmarks: sources.length,
    fields,
    components: components.sizes.length,
    bytes: fieldBytes(graph, fieldCount) + signposts + maps,
  };
}
