import {
  DATA_WIDTH,
  resize,
  UNIFORM_BYTES,
  type Backend,
  type Draw,
  type Pass,
  type Program,
  type ProgramOptions,
  type Size,
  type Target,
  type Texture,
  type TextureFormat,
} from './backend';
import { isSoftwareAdapter, requestDevice } from './device';
import { boundTo, numberBindings, type Binding } from './wgsl/bindings';
import { invertLoops } from './wgsl/invert-loops';

interface NativeTexture extends Texture {
  readonly texture: GPUTexture;
  readonly view: GPUTextureView;
}

interface NativeTarget extends Target {
  readonly textures: NativeTexture[];
  readonly depth?: NativeTexture;
}

interface NativeProgram extends Program {
  readonly pipeline: GPURenderPipeline;
  readonly layout: GPUBindGroupLayout;
  readonly bindings: Binding[];
}

const DEPTH_FORMAT = 'depth32float';
const BLEND_OVER: GPUBlendState = {
  color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
};

class WebGpuBackend implements Backend {
  readonly name = 'webgpu';
  readonly colorFormat = 'rgba16float';
  readonly isSoftware: boolean;
  readonly maxTextureSize: number;
  readonly lost: Promise<string>;
  readonly #device: GPUDevice;
  readonly #context: GPUCanvasContext;
  readonly #canvasFormat = navigator.gpu.getPreferredCanvasFormat();
  /** Each pass is submitted before the next is written, so all passes can share these. */
  readonly #uniformBuffers: GPUBuffer[] = [];
  #uniformsUsed = 0;
  /** A GPU that runs out of memory says so only in an event, and then draws nothing. */
  #isOutOfMemory = false;

  constructor(device: GPUDevice, context: GPUCanvasContext, isSoftware: boolean) {
    this.#device = device;
    this.#context = context;
    this.isSoftware = isSoftware;
    this.maxTextureSize = device.limits.maxTextureDimension2D;
    this.lost = device.lost.then(({ message }) => message);
    device.addEventListener('uncapturederror', ({ error }) => {
      this.#isOutOfMemory ||= error instanceof GPUOutOfMemoryError;
    });
    context.configure({ device, format: this.#canvasFormat, alphaMode: 'opaque' });
  }

  async createProgram(options: ProgramOptions): Promise<NativeProgram> {
    const { formats, depth, lines } = options;
    const { code, bindings } = numberBindings(
      this.isSoftware ? invertLoops(options.code) : options.code,
    );
    const device = this.#device;
    const module = device.createShaderModule({ code });
    const layout = device.createBindGroupLayout({
      entries: bindings.map(({ slot, type }) => ({
        binding: slot,
        visibility: GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT,
        ...(type === 'uint' || type === 'float'
          ? { texture: { sampleType: type } }
          : { buffer: { type } }),
      })),
    });
    const targets = (formats === 'canvas' ? [this.#canvasFormat] : formats).map((format) => ({
      format,
      blend: format.endsWith('uint') ? undefined : BLEND_OVER,
    }));
    try {
      const pipeline = await device.createRenderPipelineAsync({
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        vertex: { module, entryPoint: 'vertex' },
        fragment: { module, entryPoint: 'fragment', targets },
        primitive: { topology: lines ? 'line-list' : 'triangle-list' },
        depthStencil: depth
          ? { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less' }
          : undefined,
      });
      return { pipeline, layout, bindings, destroy: () => undefined };
    } catch (error) {
      // The pipeline's own error says only that its module was invalid.
      const cause = (await module.getCompilationInfo()).messages.find(
        ({ type }) => type === 'error',
      );
      throw cause ? new Error(`Line ${cause.lineNum} of a shader: ${cause.message}`) : error;
    }
  }

  #createTexture(size: Size, format: GPUTextureFormat, usage: number): NativeTexture {
    const texture = this.#device.createTexture({
      size: [...size],
      format,
      usage: usage | GPUTextureUsage.TEXTURE_BINDING,
    });
    return { size, texture, view: texture.createView(), destroy: () => texture.destroy() };
  }

  createData(rows: number): Texture {
    return this.#createTexture([DATA_WIDTH, rows], 'rgba32uint', GPUTextureUsage.COPY_DST);
  }

  writeData({ texture }: NativeTexture, words: Uint32Array<ArrayBuffer>, firstRow = 0): void {
    const size = [DATA_WIDTH, words.length / (4 * DATA_WIDTH)];
    this.#device.queue.writeTexture(
      { texture, origin: [0, firstRow] },
      words,
      { bytesPerRow: 16 * DATA_WIDTH },
      size,
    );
  }

  createTarget(size: Size, formats: readonly TextureFormat[], hasDepth?: boolean): NativeTarget {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const textures = formats.map((format) => this.#createTexture(size, format, usage));
    const depth = hasDepth ? this.#createTexture(size, DEPTH_FORMAT, usage) : undefined;
    return {
      size,
      textures,
      depth,
      destroy: () => [...textures, depth].forEach((each) => each?.destroy()),
    };
  }

  #resource(value: Float32Array | Texture): GPUBindingResource {
    if (!(value instanceof Float32Array)) return (value as NativeTexture).view;
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    const buffer = (this.#uniformBuffers[this.#uniformsUsed++] ??= this.#device.createBuffer({
      size: UNIFORM_BYTES,
      usage,
    }));
    this.#device.queue.writeBuffer(buffer, 0, value.buffer, value.byteOffset, value.byteLength);
    return { buffer };
  }

  #draw(pass: GPURenderPassEncoder, draw: Draw): void {
    const { pipeline, layout, bindings } = draw.program as NativeProgram;
    const entries = bindings.map(({ name, slot }) => ({
      binding: slot,
      resource: this.#resource(boundTo(draw.bindings, name)),
    }));
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.#device.createBindGroup({ layout, entries }));
    pass.draw(draw.vertices ?? 3);
  }

  resizeCanvas(size: Size): void {
    resize(this.#context.canvas, size);
  }

  run({ target, draws, clear, size, rows, columns }: Pass): void {
    const native = target === 'canvas' ? undefined : (target as NativeTarget);
    const views = native?.textures.map(({ view }) => view) ?? [
      this.#context.getCurrentTexture().createView(),
    ];
    const loadOp = clear ? 'clear' : 'load';
    const encoder = this.#device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: views.map((view) => ({ view, loadOp, storeOp: 'store' })),
      depthStencilAttachment: native?.depth && {
        view: native.depth.view,
        depthClearValue: 1,
        depthLoadOp: loadOp,
        depthStoreOp: 'store',
      },
    });
    const [width, height] = size ??
      native?.size ?? [this.#context.canvas.width, this.#context.canvas.height];
    const [top, bottom] = rows ?? [0, height];
    const [left, right] = columns ?? [0, width];
    pass.setViewport(0, 0, width, height, 0, 1);
    pass.setScissorRect(left, top, right - left, bottom - top);
    this.#uniformsUsed = 0;
    for (const draw of draws) this.#draw(pass, draw);
    pass.end();
    this.#device.queue.submit([encoder.finish()]);
  }

  async finish(): Promise<void> {
    await this.#device.queue.onSubmittedWorkDone();
    if (!this.#isOutOfMemory) return;
    this.#isOutOfMemory = false;
    throw new Error('The GPU has run out of memory. Close other tabs, or lighten the scene.');
  }

  async read(target: NativeTarget, index: number, origin: Size, size: Size): Promise<Uint32Array> {
    const { texture } = target.textures[index];
    const rowWords = size[0] * (texture.format === 'rg32uint' ? 2 : 1);
    const bytesPerRow = 256 * Math.ceil(rowWords / 64);
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const buffer = this.#device.createBuffer({ size: bytesPerRow * size[1], usage });
    const encoder = this.#device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture, origin: [...origin] }, { buffer, bytesPerRow }, [
      ...size,
    ]);
    this.#device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const padded = buffer.getMappedRange();
    const words = new Uint32Array(rowWords * size[1]);
    for (let row = 0; row < size[1]; row++) {
      words.set(new Uint32Array(padded, row * bytesPerRow, rowWords), row * rowWords);
    }
    buffer.destroy();
    return words;
  }

  destroy(): void {
    this.#device.destroy();
  }
}

export async function createWebGpuBackend(
  canvas: HTMLCanvasElement,
  adapter: GPUAdapter,
): Promise<Backend> {
  const device = await requestDevice(adapter);
  const context = canvas.getContext('webgpu');
  if (!context) throw new Error('The canvas gives no WebGPU context.');
  return new WebGpuBackend(device, context, isSoftwareAdapter(adapter));
}
