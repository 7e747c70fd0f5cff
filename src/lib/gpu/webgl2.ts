/** The back end for browsers with no WebGPU adapter: the same WGSL, translated, through twgl.js. */
import * as twgl from 'twgl.js';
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
import { withoutConditionals } from './branchless';
import { isSoftwareName } from './device';
import { glslNames, translateToGlsl } from './translate';
import { boundTo, numberBindings } from './wgsl/bindings';
import { invertLoops } from './wgsl/invert-loops';

type Context = WebGL2RenderingContext;

interface NativeTexture extends Texture {
  readonly texture: WebGLTexture;
  readonly format: TextureFormat | 'depth';
}

interface NativeTarget extends Target {
  readonly textures: NativeTexture[];
  readonly framebuffer: WebGLFramebuffer;
}

interface NativeProgram extends Program {
  readonly info: twgl.ProgramInfo;
  readonly bindings: { name: string; slot: number; samplers: string[] }[];
  readonly options: ProgramOptions;
}

const INTERNAL_FORMATS = {
  rgba8unorm: 'RGBA8',
  rgba16float: 'RGBA16F',
  rg32uint: 'RG32UI',
  rgba32uint: 'RGBA32UI',
  depth: 'DEPTH_COMPONENT32F',
} as const;

const STAGES = [
  { stage: 'vertex', entryPoint: 'vertex' },
  { stage: 'fragment', entryPoint: 'fragment' },
] as const;

function rendererName(gl: Context): string {
  const details = gl.getExtension('WEBGL_debug_renderer_info');
  return String(gl.getParameter(details?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
}

class WebGl2Backend implements Backend {
  readonly name = 'webgl2';
  readonly isSoftware: boolean;
  readonly maxTextureSize: number;
  readonly colorFormat: TextureFormat;
  readonly lost: Promise<string>;
  /** Settles once no program is being linked. */
  #linked = Promise.resolve();
  #isDestroyed = false;
  readonly #gl: Context;
  readonly #isSwiftShader: boolean;
  /** One for each binding slot. */
  readonly #uniformBuffers: WebGLBuffer[] = [];

  constructor(gl: Context) {
    this.#gl = gl;
    this.isSoftware = isSoftwareName(rendererName(gl));
    this.#isSwiftShader = /swiftshader/i.test(rendererName(gl));
    this.maxTextureSize = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
    const hasFloat =
      gl.getExtension('EXT_color_buffer_float') ?? gl.getExtension('EXT_color_buffer_half_float');
    this.colorFormat = hasFloat ? 'rgba16float' : 'rgba8unorm';
    gl.getExtension('KHR_parallel_shader_compile');
    gl.enable(gl.SCISSOR_TEST);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.lost = new Promise((resolve) =>
      gl.canvas.addEventListener('webglcontextlost', () => resolve('The WebGL context was lost.')),
    );
  }

  async createProgram(options: ProgramOptions): Promise<NativeProgram> {
    const gl = this.#gl;
    const { code, bindings: declared } = numberBindings(
      this.isSoftware ? invertLoops(options.code) : options.code,
    );
    const translated = await translateToGlsl(code, STAGES, options.formats !== 'canvas');
    const sources = this.#isSwiftShader ? translated.map(withoutConditionals) : translated;
    const info = await this.#link(sources);
    const bindings = declared.map(({ name, slot, type }) => {
      const names = glslNames(sources, slot);
      if (type !== 'uniform') return { name, slot, samplers: names };
      for (const block of names) {
        const index = gl.getUniformBlockIndex(info.program, block);
        if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(info.program, index, slot);
      }
      return { name, slot, samplers: [] };
    });
    function destroy(): void {
      for (const shader of gl.getAttachedShaders(info.program) ?? []) gl.deleteShader(shader);
      gl.deleteProgram(info.program);
    }
    return { info, bindings, options, destroy };
  }

  /** twgl throws where nobody can catch it if the context is gone. Then this never settles, and `lost` says why. */
  #link(sources: string[]): Promise<twgl.ProgramInfo> {
    if (this.#isDestroyed || this.#gl.isContextLost()) return new Promise(() => undefined);
    const linking = twgl.createProgramInfoAsync(this.#gl, sources, {
      errorCallback: () => undefined,
    });
    this.#linked = Promise.allSettled([this.#linked, linking]).then(() => undefined);
    return linking;
  }

  #createTexture(size: Size, format: NativeTexture['format']): NativeTexture {
    const gl = this.#gl;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl[INTERNAL_FORMATS[format]], ...size);
    twgl.setTextureParameters(gl, texture, { minMag: gl.NEAREST, wrap: gl.CLAMP_TO_EDGE });
    return { size, format, texture, destroy: () => gl.deleteTexture(texture) };
  }

  createData(rows: number): Texture {
    return this.#createTexture([DATA_WIDTH, rows], 'rgba32uint');
  }

  writeData({ texture }: NativeTexture, words: Uint32Array, firstRow = 0): void {
    const gl = this.#gl;
    const rows = words.length / (4 * DATA_WIDTH);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      firstRow,
      DATA_WIDTH,
      rows,
      gl.RGBA_INTEGER,
      gl.UNSIGNED_INT,
      words,
    );
  }

  createTarget(size: Size, formats: readonly TextureFormat[], hasDepth?: boolean): NativeTarget {
    const gl = this.#gl;
    const textures = formats.map((format) => this.#createTexture(size, format));
    const all = hasDepth ? [...textures, this.#createTexture(size, 'depth')] : textures;
    const attachments = all.map(({ texture, format }, index) => ({
      attachment: texture,
      attachmentPoint: format === 'depth' ? gl.DEPTH_ATTACHMENT : gl.COLOR_ATTACHMENT0 + index,
    }));
    const { framebuffer } = twgl.createFramebufferInfo(gl, attachments, ...size);
    gl.drawBuffers(textures.map((_, index) => gl.COLOR_ATTACHMENT0 + index));
    function destroy(): void {
      gl.deleteFramebuffer(framebuffer);
      for (const texture of all) texture.destroy();
    }
    return { size, textures, framebuffer, destroy };
  }

  #writeUniforms(slot: number, values: Float32Array): void {
    const gl = this.#gl;
    const isNew = !this.#uniformBuffers[slot];
    gl.bindBufferBase(gl.UNIFORM_BUFFER, slot, (this.#uniformBuffers[slot] ??= gl.createBuffer()));
    if (isNew) gl.bufferData(gl.UNIFORM_BUFFER, UNIFORM_BYTES, gl.DYNAMIC_DRAW);
    gl.bufferSubData(gl.UNIFORM_BUFFER, 0, values);
  }

  #draw(draw: Draw): void {
    const gl = this.#gl;
    const { info, bindings, options } = draw.program as NativeProgram;
    gl.useProgram(info.program);
    for (const { name, slot, samplers } of bindings) {
      const value = boundTo(draw.bindings, name);
      if (value instanceof Float32Array) this.#writeUniforms(slot, value);
      for (const sampler of samplers)
        twgl.setUniforms(info, { [sampler]: (value as NativeTexture).texture });
    }
    gl[options.depth ? 'enable' : 'disable'](gl.DEPTH_TEST);
    gl[options.formats[0].endsWith('uint') ? 'disable' : 'enable'](gl.BLEND);
    gl.drawArrays(options.lines ? gl.LINES : gl.TRIANGLES, 0, draw.vertices ?? 3);
  }

  resizeCanvas(size: Size): void {
    resize(this.#gl.canvas, size);
  }

  run({ target, draws, clear, size, rows, columns }: Pass): void {
    const gl = this.#gl;
    const native = target === 'canvas' ? undefined : (target as NativeTarget);
    gl.bindFramebuffer(gl.FRAMEBUFFER, native?.framebuffer ?? null);
    const [width, height] = size ?? native?.size ?? [gl.drawingBufferWidth, gl.drawingBufferHeight];
    const [top, bottom] = rows ?? [0, height];
    const [left, right] = columns ?? [0, width];
    gl.viewport(0, 0, width, height);
    gl.scissor(left, top, right - left, bottom - top);
    if (clear && native) {
      native.textures.forEach(({ format }, index) =>
        gl[format.endsWith('uint') ? 'clearBufferuiv' : 'clearBufferfv'](
          gl.COLOR,
          index,
          [0, 0, 0, 0],
        ),
      );
      gl.clearBufferfv(gl.DEPTH, 0, [1]);
    }
    for (const draw of draws) this.#draw(draw);
  }

  async finish(): Promise<void> {
    const gl = this.#gl;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (!fence) return;
    gl.flush();
    while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    gl.deleteSync(fence);
  }

  async read(target: NativeTarget, index: number, corner: Size, size: Size): Promise<Uint32Array> {
    const gl = this.#gl;
    // Reading blocks the page until the GPU is done, so wait for that first.
    await this.finish();
    gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + index);
    const isColor = target.textures[index].format === 'rgba8unorm';
    const words = new Uint32Array(size[0] * size[1] * (isColor ? 1 : 4));
    if (isColor)
      gl.readPixels(...corner, ...size, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(words.buffer));
    else gl.readPixels(...corner, ...size, gl.RGBA_INTEGER, gl.UNSIGNED_INT, words);
    return isColor ? words : words.filter((_, at) => at % 4 < 2);
  }

  destroy(): void {
    this.#isDestroyed = true;
    void this.#linked.then(() => this.#gl.getExtension('WEBGL_lose_context')?.loseContext());
  }
}

export function createWebGl2Backend(canvas: HTMLCanvasElement): Backend {
  const gl = canvas.getContext('webgl2', {
    alpha: false,
    antialias: false,
    depth: false,
    powerPreference: 'high-performance',
  });
  if (!gl) throw new Error('This browser offers neither WebGPU nor WebGL2.');
  return new WebGl2Backend(gl);
}
