/** Chooses between a compute kernel and its CPU twin, and dispatches kernels. */
import { messageOf } from '$lib/core/words';
import { isSoftwareAdapter, requestAdapter, requestDevice, type ComputeChoice } from './device';

/** A failure of the GPU, and not of the work: the CPU twin may still succeed. */
class KernelError extends Error {}

export interface Computed<T> {
  readonly result: T;
  readonly ranOn: 'CPU' | 'GPU';
  readonly warnings: string[];
}

/** Runs `work` with a device if the choice and the machine allow, and otherwise without. */
export async function computeOn<T>(
  choice: ComputeChoice,
  work: (device?: GPUDevice) => Promise<T>,
): Promise<Computed<T>> {
  const warnings: string[] = [];
  const adapter = choice === 'cpu' ? undefined : await requestAdapter();
  if (adapter && (choice === 'gpu' || !isSoftwareAdapter(adapter))) {
    let device: GPUDevice | undefined;
    try {
      device = await requestDevice(adapter);
      return { result: await work(device), ranOn: 'GPU', warnings };
    } catch (error) {
      if (device && !(error instanceof KernelError)) throw error;
      warnings.push(`The GPU failed, so this ran on the CPU: ${messageOf(error)}`);
    } finally {
      device?.destroy();
    }
  } else if (choice === 'gpu') {
    warnings.push('There is no WebGPU adapter here, so this ran on the CPU.');
  }
  return { result: await work(), ranOn: 'CPU', warnings };
}

/** WebGPU reports most errors silently, and leaves zeros behind; this throws them. */
async function checked<T>(device: GPUDevice, action: () => Promise<T>): Promise<T> {
  device.pushErrorScope('out-of-memory');
  device.pushErrorScope('validation');
  const [outcome] = await Promise.allSettled([action()]);
  const reported = await Promise.all([device.popErrorScope(), device.popErrorScope()]);
  const failure = reported.find(Boolean)?.message;
  if (outcome.status === 'rejected') throw new KernelError(failure ?? messageOf(outcome.reason));
  if (failure) throw new KernelError(failure);
  return outcome.value;
}

export interface Kernel {
  /** Runs `threads` invocations on `input`, and returns the `outputBytes` that they wrote. */
  run(input: ArrayBufferView, outputBytes: number, threads: number): Promise<ArrayBuffer>;
  destroy(): void;
}

const WORKGROUP_SIZE = 64;

/** The shader's bindings are the constant arrays, then the input, then the output. */
export function createKernel(
  device: GPUDevice,
  code: string,
  constants: readonly ArrayBufferView[],
): Promise<Kernel> {
  const upload = (data: ArrayBufferView): GPUBuffer => {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    const buffer = device.createBuffer({ size: data.byteLength, usage });
    device.queue.writeBuffer(buffer, 0, data.buffer, data.byteOffset, data.byteLength);
    return buffer;
  };
  return checked(device, async () => {
    const pipeline = await device.createComputePipelineAsync({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }), constants: { WORKGROUP_SIZE } },
    });
    const constantBuffers = constants.map(upload);

    async function dispatch(
      input: ArrayBufferView,
      size: number,
      threads: number,
    ): Promise<ArrayBuffer> {
      const output = device.createBuffer({
        size,
        usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC,
      });
      const readable = device.createBuffer({
        size,
        usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
      });
      const inputBuffer = upload(input);
      const entries = [...constantBuffers, inputBuffer, output].map((buffer, binding) => ({
        binding,
        resource: { buffer },
      }));
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(
        0,
        device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
      );
      pass.dispatchWorkgroups(Math.ceil(threads / WORKGROUP_SIZE));
      pass.end();
      encoder.copyBufferToBuffer(output, 0, readable, 0, size);
      device.queue.submit([encoder.finish()]);
      try {
        await readable.mapAsync(GPUMapMode.READ);
        return readable.getMappedRange().slice(0);
      } finally {
        for (const buffer of [inputBuffer, output, readable]) buffer.destroy();
      }
    }
    return {
      run: (...request) => checked(device, () => dispatch(...request)),
      destroy: () => constantBuffers.forEach((buffer) => buffer.destroy()),
    };
  });
}
