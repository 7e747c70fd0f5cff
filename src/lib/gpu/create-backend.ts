import type { Backend, BackendName } from './backend';
import { requestAdapter } from './device';
import { createWebGpuBackend } from './webgpu';

/** WebGPU where there is an adapter, and otherwise WebGL2, unless one is asked for. */
export async function createBackend(
  canvas: HTMLCanvasElement,
  wanted?: BackendName,
): Promise<Backend> {
  const adapter = wanted === 'webgl2' ? undefined : await requestAdapter();
  try {
    if (adapter) return await createWebGpuBackend(canvas, adapter);
  } catch (error) {
    if (wanted === 'webgpu') throw error;
  }
  if (wanted === 'webgpu') throw new Error('This browser offers no WebGPU adapter.');
  return (await import('./webgl2')).createWebGl2Backend(canvas);
}
