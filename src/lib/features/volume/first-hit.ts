/** The paper's benchmark for a filter: first-hit ray casting, with parallel rays and a fixed step. */
import { add, boxCenter, boxSize, length, scale, type Vector } from '$lib/core/geometry';
import { boundsOf } from '$lib/field/bounds';
import { createFieldKernel } from '$lib/field/bulk/kernel';
import type { Field } from '$lib/field/field';
import { samplerOf } from '$lib/field/sampler';
import { f32, vec3f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import { cameraFrame, DEFAULT_CAMERA } from '$lib/scene/camera';
import caster from '$shaders/volume/first-hit.wgsl?raw';

/** The GPU's frame is larger, since it would finish the CPU's too fast to be timed. */
export const FRAME_SIDES = { CPU: 64, GPU: 512 };

const RAYS = defineStruct('Rays', {
  corner: vec3f,
  side: f32,
  across: vec3f,
  mostSteps: f32,
  above: vec3f,
  onward: vec3f,
});

interface Frame {
  /** How many steps each ray took. */
  readonly steps: Uint32Array;
  readonly milliseconds: number;
}

/** The field must be one lattice. */
export async function castFrame(
  field: Field,
  step: number,
  device?: GPUDevice,
  side = FRAME_SIDES[device ? 'GPU' : 'CPU'],
): Promise<Frame> {
  const box = boundsOf(field);
  const [width, { right, up, forward }] = [
    length(boxSize(box)),
    cameraFrame({ ...DEFAULT_CAMERA, pitch: 35 }),
  ];
  const corner = add(boxCenter(box), scale(add(right, add(up, forward)), -width / 2));
  const [across, above, onward]: Vector[] = [
    scale(right, width / side),
    scale(up, width / side),
    scale(forward, step),
  ];
  const most = Math.ceil(width / step);
  if (device) {
    const kernel = await createFieldKernel(device, field, RAYS.wgsl + caster, {
      rays: RAYS.pack({ corner, side, across, above, onward, mostSteps: most }),
      steps: 4 * side * side,
    });
    try {
      // The first run also finishes compiling.
      kernel.run(1);
      await kernel.read('steps');
      const start = performance.now();
      kernel.run(side * side);
      const steps = new Uint32Array(await kernel.read('steps'));
      return { steps, milliseconds: performance.now() - start };
    } finally {
      kernel.destroy();
    }
  }
  const [sample, start] = [samplerOf(field), performance.now()];
  const steps = new Uint32Array(side * side).map((_, pixel) => {
    const [x, y, z] = add(
      corner,
      add(scale(across, pixel % side), scale(above, Math.floor(pixel / side))),
    );
    let taken = 0;
    while (
      taken < most &&
      sample(x + taken * onward[0], y + taken * onward[1], z + taken * onward[2]) >= 0
    )
      taken++;
    return taken;
  });
  return { steps, milliseconds: performance.now() - start };
}
