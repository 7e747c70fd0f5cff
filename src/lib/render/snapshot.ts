/** A finished picture of a scene, away from any canvas. It is drawn in tiles, so any GPU can make any size. */
import type { Progress } from '$lib/core/progress';
import { formatCount } from '$lib/core/words';
import type { Size } from '$lib/gpu/backend';
import { setbackFor } from '$lib/scene/scene';
import type { Renderer } from './renderer';
import { tracesPaths, type View } from './view';
import { WorkQueue } from './work-queue';

export interface Snapshot {
  readonly size: Size;
  /** RGBA, top row first. */
  readonly pixels: Uint8Array<ArrayBuffer>;
  /** The median time of one sample of every pixel. */
  readonly frameMs: number;
}

/** No single draw covers more, so that a heavy scene cannot trip a GPU's watchdog. */
const TILE_SIDE = 512;
/** The largest canvas from which browsers encode a PNG. */
export const MAX_PICTURE_SIDE = 16_384;

/** A path costs far more than a real-time sample, so a draw of paths covers only this many pixels. */
const PATHS_A_DRAW = 32_768;
/** Panels side by side are one tile, and every GPU has textures this wide. */
const MOST_BESIDE_SIDE = 2048;

const startsOf = (side: number, step: number): number[] =>
  Array.from({ length: Math.ceil(side / step) }, (_, index) => index * step);

/** `progress` may throw, to cancel. */
export async function takeSnapshot(
  renderer: Renderer,
  view: View,
  samples: number,
  progress?: Progress,
): Promise<Snapshot> {
  const { backend } = renderer;
  const camera = { ...view.camera, setback: setbackFor(view.camera, view.scene) };
  const whole = view.size;
  const isBeside = view.look?.mode === 'beside';
  const [limit, side] = isBeside
    ? [MOST_BESIDE_SIDE, MOST_BESIDE_SIDE]
    : [MAX_PICTURE_SIDE, TILE_SIDE];
  if (Math.max(...whole) > limit) {
    throw new Error(
      `${isBeside ? 'A comparison' : 'A picture'} can be up to ${formatCount(limit)} pixels a side.`,
    );
  }
  await renderer.load(view, 'final');
  const queue = new WorkQueue(backend);
  await queue.measureLatency();
  /** Until one is timed, each draw is waited for. */
  const timed = { count: 0, totalMs: 0 };
  const expectedMs = (): number =>
    timed.count > 0 ? Math.max(timed.totalMs / timed.count, 1) : Infinity;
  const corners = startsOf(whole[1], side).flatMap((top) =>
    startsOf(whole[0], side).map((left): Size => [left, top]),
  );
  const tileSize: Size = [Math.min(whole[0], side), Math.min(whole[1], side)];
  const refined = backend.createTarget(tileSize, renderer.formats);
  const picture = backend.createTarget(tileSize, ['rgba8unorm']);
  const pixels = new Uint32Array(whole[0] * whole[1]);
  const times = new Float64Array(samples);
  try {
    for (const [index, corner] of corners.entries()) {
      const size: Size = [
        Math.min(whole[0] - corner[0], side),
        Math.min(whole[1] - corner[1], side),
      ];
      const rows =
        tracesPaths(view.look) || renderer.hasSlowStart
          ? Math.ceil(PATHS_A_DRAW / size[0])
          : size[1];
      for (let sample = 0; sample < samples; sample++) {
        progress?.((index + sample / samples) / corners.length, 'Drawing');
        for (const top of startsOf(size[1], rows)) {
          await queue.room();
          const start = performance.now();
          const shot = { camera, size, sample, tile: { whole, corner } };
          renderer.trace(refined, shot, [top, Math.min(top + rows, size[1])]);
          void queue.track(start, expectedMs()).then((spentMs) => {
            times[sample] += spentMs;
            timed.totalMs += spentMs;
            timed.count++;
          });
        }
      }
      await queue.drain();
      await renderer.present(
        picture,
        {
          camera,
          preview: refined,
          previewSize: size,
          refined,
          refinedRows: size[1],
          tile: { whole, corner },
        },
        { selected: [], guides: view.scene.overlays },
      );
      const tile = await backend.read(picture, 0, [0, 0], size);
      for (let row = 0; row < size[1]; row++) {
        pixels.set(
          tile.subarray(row * size[0], (row + 1) * size[0]),
          (corner[1] + row) * whole[0] + corner[0],
        );
      }
    }
  } finally {
    refined.destroy();
    picture.destroy();
  }
  return {
    size: whole,
    pixels: new Uint8Array(pixels.buffer),
    frameMs: times.sort()[samples >> 1],
  };
}

export async function encodePng({ pixels, size }: Snapshot): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(...size);
  const image = new ImageData(new Uint8ClampedArray(pixels.buffer), ...size);
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(image, 0, 0);
  return new Uint8Array(await (await canvas.convertToBlob({ type: 'image/png' })).arrayBuffer());
}
