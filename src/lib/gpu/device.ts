/** Gets a WebGPU device, for drawing or for kernels. */

export type ComputeChoice = 'auto' | 'cpu' | 'gpu';

export async function requestAdapter(): Promise<GPUAdapter | undefined> {
  const gpu = (globalThis.navigator as Navigator | undefined)?.gpu;
  return (await gpu?.requestAdapter({ powerPreference: 'high-performance' })) ?? undefined;
}

export const isSoftwareName = (name: string): boolean =>
  /swiftshader|llvmpipe|lavapipe|software|basic render/i.test(name);

/** The first browsers with WebGPU have no `info`. */
export const isSoftwareAdapter = ({ info }: Partial<GPUAdapter>): boolean =>
  info?.isFallbackAdapter || isSoftwareName(`${info?.architecture} ${info?.description}`);

/** Asks for no optional feature, and for the largest buffers and textures that the adapter has. */
export const requestDevice = (adapter: GPUAdapter): Promise<GPUDevice> =>
  adapter.requestDevice({
    requiredLimits: {
      maxBufferSize: adapter.limits.maxBufferSize,
      maxStorageBufferBindingSize: adapter.limits.maxStorageBufferBindingSize,
      maxTextureDimension2D: adapter.limits.maxTextureDimension2D,
    },
  });
