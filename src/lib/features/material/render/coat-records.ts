/** Fills a record for each copy of a coat. */
import { invert, mapDirection, mapPoint, type Affine } from '$lib/core/affine';
import { joinArrays } from '$lib/core/arrays';
import { length, normalize, ORIGIN, scale, type Vector } from '$lib/core/geometry';
import { packInto } from '$lib/gpu/wgsl/layout';
import { cameraFrame, type Camera } from '$lib/scene/camera';
import type { DepthGrid } from '../body/depth-grid';
import { MOST_LAYERS, type Baked, type PlacedCoat } from '../coat';
import { coatOf, thicknessOf } from '../layer';
import { meanFresnel } from '../optics';
import { DIRECTIONS, nearestDirections } from '../passes/directions';
import { MOST_CONVERGENCE } from '../passes/map';
import { modelOf } from '../passes/model';
import { LOBES } from '../slab';
import type { Lamp } from '$lib/scene/lights';
import { BAKED_VIEWS, RECORD, SOURCES } from './coat-layout';

const rowsOf = ({ rows, shift }: Affine): number[] =>
  rows.flatMap((row, index) => [...row, shift[index]]);

/** Where each distinct item begins, if they are laid end to end. */
function startsOf<T>(items: readonly T[], sizeOf: (item: T) => number): Map<T, number> {
  let end = 0;
  return new Map([...new Set(items)].map((item) => [item, (end += sizeOf(item)) - sizeOf(item)]));
}

export class CoatRecords {
  readonly volumes: readonly DepthGrid[];
  readonly atlases: readonly Baked[];
  /** All maps are as fine as the finest that is asked for. */
  readonly resolution: number;
  readonly coats: readonly PlacedCoat[];
  readonly #lamps: readonly Lamp[];
  readonly #fixed: Float32Array;

  constructor(coats: readonly PlacedCoat[], lamps: readonly Lamp[]) {
    const volumes = startsOf(
      coats.map(({ coat }) => coat.body.volume),
      ({ outer }) => outer.length,
    );
    const atlases = startsOf(
      coats.flatMap(({ coat }) => coat.baked ?? []),
      ({ texels }) => texels.length / 4,
    );
    this.volumes = [...volumes.keys()];
    this.atlases = [...atlases.keys()];
    this.resolution = Math.max(...coats.map(({ coat }) => coat.resolution));
    this.coats = coats;
    this.#lamps = lamps;
    const records = coats.map(({ coat, toBody, millimetres }) => {
      const {
        body: { volume },
        stack,
        finish,
        baked,
      } = coat;
      const { evenDepth, ior, reach, table } = modelOf(coat, millimetres);
      const layers = coatOf(stack);
      return RECORD.pack({
        toBody: rowsOf(toBody),
        toScene: rowsOf(invert(toBody)),
        basics: {
          origin: volume.origin,
          cell: volume.cell,
          counts: volume.counts,
          volumeStart: volumes.get(volume)!,
          evenDepth,
          reach,
          ior,
          entry: 1 - meanFresnel(ior),
          fissureRadius: finish.fissureRadius / millimetres,
          veins: finish.veins,
          veinFrequency: millimetres / finish.veinSpacing,
          layerCount: stack.length,
          resolution: this.resolution,
          lampCount: lamps.length,
          atlasSide: baked?.resolution ?? 0,
          atlasStart: baked ? atlases.get(baked)! : 0,
        },
        finish: {
          wetness: finish.wetness,
          ridges: finish.ridges,
          ridgeFrequency: millimetres / finish.ridgeSpacing,
          fissures: finish.fissures,
        },
        layers: stack.map((layer) => ({
          absorption: scale(layer.absorption, millimetres),
          anisotropy: layer.anisotropy,
          scattering: scale(layer.scattering, millimetres),
          ior: layer.ior,
        })),
        shares: Array.from(
          { length: MOST_LAYERS },
          (_, last) => thicknessOf(layers.slice(0, last + 1)) / (thicknessOf(layers) || 1),
        ),
        sources: [],
        bakedViews: [],
        table: table.flatMap((lobes) => LOBES.map((lobe) => lobes[lobe])),
      });
    });
    this.#fixed = joinArrays(records);
  }

  /** With the views of each body from this camera and from every lamp. */
  seenFrom(camera: Camera): Float32Array {
    const { eye, forward } = cameraFrame(camera);
    const viewer: { position: Vector } | { direction: Vector } = camera.isOrthographic
      ? { direction: scale(forward, -1) }
      : { position: eye };
    const records = this.#fixed.slice();
    this.coats.forEach(({ coat, toBody }, index) => {
      const sources = [viewer, ...this.#lamps].map((source) => {
        const place =
          'position' in source
            ? mapPoint(toBody, source.position)
            : mapDirection(toBody, source.direction);
        const toward = length(place) > 0 ? normalize(place) : ([0, 1, 0] as const);
        const convergence =
          'position' in source ? Math.min(1 / length(place), MOST_CONVERGENCE) : 0;
        const nearest = coat.baked && nearestDirections(toward);
        return {
          toward,
          convergence,
          maps: nearest?.indices ?? ORIGIN,
          weights: nearest?.weights ?? ORIGIN,
        };
      });
      const views = sources[0].maps.map((each) => [...DIRECTIONS[each], 0]);
      packInto(records, RECORD.words * index + RECORD.offsets.sources, SOURCES, sources);
      packInto(records, RECORD.words * index + RECORD.offsets.bakedViews, BAKED_VIEWS, views);
    });
    return records;
  }
}
