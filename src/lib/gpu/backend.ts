/**
 * The little that rendering needs from a GPU, which WebGPU and WebGL2 can both do from one WGSL
 * source. Shaders have the entry points `vertex` and `fragment`, take no vertex buffers, and read
 * uniforms and unfiltered textures, bound by their names.
 */

export type BackendName = 'webgpu' | 'webgl2';

export const isBackendName = (name: unknown): name is BackendName =>
  name === 'webgpu' || name === 'webgl2';

export type TextureFormat = 'rgba8unorm' | 'rgba16float' | 'rg32uint' | 'rgba32uint';

export interface Resource {
  destroy(): void;
}

export type Size = readonly [width: number, height: number];

export interface Texture extends Resource {
  readonly size: Size;
}

export interface Target extends Resource {
  readonly size: Size;
  readonly textures: readonly Texture[];
}

export interface ProgramOptions {
  readonly code: string;
  /** Float targets are blended by the output's alpha; integer ones are replaced. */
  readonly formats: readonly TextureFormat[] | 'canvas';
  readonly depth?: boolean;
  readonly lines?: boolean;
}

export type Program = Resource;

export interface Draw {
  readonly program: Program;
  readonly bindings: Readonly<Record<string, Float32Array | Texture>>;
  /** Three, for one triangle over everything, unless given. */
  readonly vertices?: number;
}

export interface Pass {
  readonly target: Target | 'canvas';
  readonly draws: readonly Draw[];
  readonly clear?: boolean;
  /** The top left part of the target to use; all of it unless given. */
  readonly size?: Size;
  /** Only the rows from the first up to the second. */
  readonly rows?: readonly [number, number];
  /** Likewise. */
  readonly columns?: readonly [number, number];
}

export interface Backend extends Resource {
  readonly name: BackendName;
  readonly isSoftware: boolean;
  readonly maxTextureSize: number;
  /** The best format that can be blended into. */
  readonly colorFormat: TextureFormat;
  /** Settles with the reason if the device is taken away. */
  readonly lost: Promise<string>;
  createProgram(options: ProgramOptions): Promise<Program>;
  /** An `rgba32uint` texture of whole rows of `DATA_WIDTH` texels. */
  createData(rows: number): Texture;
  writeData(texture: Texture, words: Uint32Array, firstRow?: number): void;
  createTarget(size: Size, formats: readonly TextureFormat[], depth?: boolean): Target;
  /** Clears the canvas if the size is new, so call it just before drawing there. */
  resizeCanvas(size: Size): void;
  run(pass: Pass): void;
  /** Settles when the GPU has done all that it was given. */
  finish(): Promise<void>;
  /** The rows of a part of an `rgba8unorm` or `rg32uint` texture, top first, as words. */
  read(target: Target, index: number, corner: Size, size: Size): Promise<Uint32Array>;
}

/** A power of two. */
export const DATA_WIDTH = 2048;

/** WebGL2 promises a uniform block of this size. */
export const UNIFORM_BYTES = 16384;

export function resize(canvas: HTMLCanvasElement | OffscreenCanvas, [width, height]: Size): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
