/** A finished picture of a scene, away from any canvas. */
import type { Progress } from '$lib/core/progress';
import type { Size, Target } from '$lib/gpu/backend';
import type { Renderer } from './renderer';
import type { View } from './viewport';

export interface Snapshot {
  readonly size: Size;
  /** RGBA, top row first. */
  readonly pixels: Uint8Array;
  /** The median time of one sample of every pixel. */
  readonly frameMs: number;
}

/** No single draw covers more, so that a heavy scene cannot trip a GPU's watchdog. */
const SLICE_PIXELS = 2 ** 18;

async function traceSample(
  renderer: Renderer,
  target: Target,
  { camera, size }: View,
  sample: number,
): Promise<number> {
  const start = performance.now();
  const step = Math.ceil(SLICE_PIXELS / size[0]);
  for (let top = 0; top < size[1]; top += step) {
    renderer.trace(target, { camera, size, sample }, [top, Math.min(top + step, size[1])]);
    await renderer.backend.finish();
  }
  return performance.now() - start;
}

export async function takeSnapshot(
  renderer: Renderer,
  view: View,
  samples: number,
  progress?: Progress,
): Promise<Snapshot> {
  const { backend } = renderer;
  const { size } = view;
  if (Math.max(...size) > backend.maxTextureSize) {
    throw new Error(`This GPU draws pictures of up to ${backend.maxTextureSize} pixels a side.`);
  }
  await renderer.load(view.scene);
  const refined = backend.createTarget(size, renderer.formats);
  const picture = backend.createTarget(size, ['rgba8unorm']);
  try {
    const times: number[] = [];
    for (let sample = 0; sample < samples; sample++) {
      progress?.(sample / samples, 'Drawing');
      times.push(await traceSample(renderer, refined, view, sample));
    }
    await renderer.present(picture, {
      preview: refined,
      previewSize: size,
      refined,
      refinedRows: size[1],
    });
    const pixels = new Uint8Array((await backend.read(picture, 0, [0, 0], size)).buffer);
    return { size, pixels, frameMs: times.sort((a, b) => a - b)[times.length >> 1] };
  } finally {
    refined.destroy();
    picture.destroy();
  }
}
