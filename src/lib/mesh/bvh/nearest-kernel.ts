import { createKernel } from '$lib/gpu/compute';
import code from '$shaders/mesh/nearest.wgsl?raw';
import type { Bvh } from './bvh';
import type { Nearest } from './nearest';

export interface NearestKernel {
  findNearest(points: Float32Array): Promise<Nearest>;
  destroy(): void;
}

export async function createNearestKernel(device: GPUDevice, bvh: Bvh): Promise<NearestKernel> {
  const kernel = await createKernel(device, code, [bvh.nodes, bvh.triangles]);
  return {
    async findNearest(points) {
      const count = points.length / 3;
      const output = await kernel.run(points, 16 * count, count);
      return {
        offsets: new Float32Array(output, 0, 3 * count),
        triangles: new Uint32Array(output, 12 * count, count),
      };
    },
    destroy: () => kernel.destroy(),
  };
}
