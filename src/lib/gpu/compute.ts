/** Chooses between a compute kernel and its CPU twin, and dispatches kernels. */
import { messageOf } from '$lib/core/words';
import { isSoftwareAdapter, requestAdapter, requestDevice, type ComputeChoice } from './device';
import { createStorage, dispatch, download, upload, WORKGROUP_SIZE } from './dispatch';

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

export interface Repetition {
  readonly threads: number;
  /** The state's first bytes, which are read after each dispatch. */
  readonly headerBytes: number;
  isDone(header: Int32Array): boolean;
  /** The bytes after the header that are wanted in the end. */
  readonly resultBytes: number;
}

export interface Kernel {
  /** Runs `threads` invocations on `input`, and returns the `outputBytes` that they wrote. */
  run(input: ArrayBufferView, outputBytes: number, threads: number): Promise<ArrayBuffer>;
  /** Dispatches on a state that the shader changes in place, until it is done. */
  repeat(state: ArrayBufferView, repetition: Repetition): Promise<ArrayBuffer>;
  destroy(): void;
}

/** The shader's bindings are the constant arrays, and then the input and the output, or the state. */
export function createKernel(
  device: GPUDevice,
  code: string,
  constants: readonly ArrayBufferView[],
): Promise<Kernel> {
  return checked(device, async () => {
    const pipeline = await device.createComputePipelineAsync({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }), constants: { WORKGROUP_SIZE } },
    });
    const fixed = constants.map((data) => upload(device, data));
    const destroy = (buffers: GPUBuffer[]): void => buffers.forEach((buffer) => buffer.destroy());
    return {
      run: (input, outputBytes, threads) =>
        checked(device, () => {
          const own = [upload(device, input), createStorage(device, outputBytes)];
          dispatch(device, pipeline, [...fixed, ...own], threads);
          return download(device, own[1], 0, outputBytes).finally(() => destroy(own));
        }),
      async repeat(state, { threads, headerBytes, isDone, resultBytes }) {
        const buffer = await checked(device, () => Promise.resolve(upload(device, state)));
        const once = (): Promise<ArrayBuffer> => {
          dispatch(device, pipeline, [...fixed, buffer], threads);
          return download(device, buffer, 0, headerBytes);
        };
        try {
          while (!isDone(new Int32Array(await checked(device, once))));
          return await checked(device, () => download(device, buffer, headerBytes, resultBytes));
        } finally {
          buffer.destroy();
        }
      },
      destroy: () => destroy(fixed),
    };
  });
}
