/** A finished picture of a scene, away from any canvas. It is drawn in tiles, so any GPU can make any size. */
import type { Progress } from '$lib/core/progress';
import { formatCount } from '$lib/core/words';
import type { Size } from '$lib/gpu/backend';
import type { Renderer } from './renderer';
import type { View } from './view';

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

const tileStarts = (side: number): number[] =>
  Array.from({ length: Math.ceil(side / TILE_SIDE) }, (_, tile) => tile * TILE_SIDE);

/** `progress` may throw, to cancel. */
export async function takeSnapshot(
  renderer: Renderer,
  view: View,
  samples: number,
  progress?: Progress,
): Promise<Snapshot> {
  const { backend } = renderer;
  const { camera, size: whole } = view;
  if (Math.max(...whole) > MAX_PICTURE_SIDE) {
    throw new Error(`A picture can be up to ${formatCount(MAX_PICTURE_SIDE)} pixels a side.`);
  }
  await renderer.load(view, 'final');
  const corners = tileStarts(whole[1]).flatMap((top) =>
    tileStarts(whole[0]).map((left): Size => [left, top]),
  );
  const tileSize: Size = [Math.min(whole[0], TILE_SIDE), Math.min(whole[1], TILE_SIDE)];
  const refined = backend.createTarget(tileSize, renderer.formats);
  const picture = backend.createTarget(tileSize, ['rgba8unorm']);
  const pixels = new Uint32Array(whole[0] * whole[1]);
  const times = new Float64Array(samples);
  try {
    for (const [index, corner] of corners.entries()) {
      const size: Size = [
        Math.min(whole[0] - corner[0], TILE_SIDE),
        Math.min(whole[1] - corner[1], TILE_SIDE),
      ];
      for (let sample = 0; sample < samples; sample++) {
        progress?.((index + sample / samples) / corners.length, 'Drawing');
        const start = performance.now();
        renderer.trace(refined, { camera, size, sample, tile: { whole, corner } });
        await backend.finish();
        times[sample] += performance.now() - start;
      }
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
