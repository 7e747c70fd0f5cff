/** The buffers and passes under a compute kernel. */

export const WORKGROUP_SIZE = 64;

export const createStorage = (device: GPUDevice, size: number): GPUBuffer =>
  device.createBuffer({
    // Even an empty array is bound with room for one element, of any type.
    size: size || 64,
    usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC,
  });

export function upload(device: GPUDevice, data: ArrayBufferView): GPUBuffer {
  const buffer = createStorage(device, data.byteLength);
  device.queue.writeBuffer(buffer, 0, data.buffer, data.byteOffset, data.byteLength);
  return buffer;
}

/** The buffers are bound in their order. */
export function dispatch(
  device: GPUDevice,
  pipeline: GPUComputePipeline,
  buffers: readonly GPUBuffer[],
  threads: number,
): void {
  const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(Math.ceil(threads / WORKGROUP_SIZE));
  pass.end();
  device.queue.submit([encoder.finish()]);
}

export async function download(
  device: GPUDevice,
  buffer: GPUBuffer,
  offset: number,
  size: number,
): Promise<ArrayBuffer> {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const readable = device.createBuffer({ size, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(buffer, offset, readable, 0, size);
  device.queue.submit([encoder.finish()]);
  try {
    await readable.mapAsync(GPUMapMode.READ);
    return readable.getMappedRange().slice(0);
  } finally {
    readable.destroy();
  }
}
