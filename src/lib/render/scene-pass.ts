/** What the passes that draw a sample of a scene hand on to each other. */
import type { CompiledField } from '$lib/field/shader/compile';
import type { Draw, Program, Target, TextureFormat } from '$lib/gpu/backend';
import type { Scene } from '$lib/scene/scene';
import type { Shot } from './lens';
import type { PassType, RenderPass } from './pass';
import type { Stage } from './stage';
import type { Look } from './view';

/** From the first row up to the second. */
export type Rows = readonly [number, number];

type Bindings = Record<string, Draw['bindings'][string]>;

export interface SceneSetup {
  readonly scene: Scene;
  readonly look: Look;
  readonly stage: Stage;
  readonly field?: CompiledField;
  /** Of the targets that samples are drawn into: colour, then distance and number. */
  readonly formats: readonly TextureFormat[];
  /** Those that every frame starts with. */
  readonly bindings: Bindings;
  /** Drawn into the sun's shadow map with the meshes. They lack the binding `projection`. */
  readonly shadowDraws: Draw[];
  /** The programs that ask the field, and so are slow to compile. */
  readonly tracers: Program[];
  /** For each tracer, the WGSL that shades the paints which a pass has numbered. */
  ownShading?: { readonly realTime: string; readonly paths: string };
  /** A picture's first sample takes far longer than its preview suggests. */
  hasSlowStart?: boolean;
}

export interface SceneFrame {
  /** Where the sample is to end up. */
  readonly output: { readonly target: Target; readonly shot: Shot };
  /** What the next pass draws into: the output, or in a comparison one panel. */
  target: Target;
  shot: Shot;
  /** A sample may be drawn in slices, from the top down. */
  readonly rows?: Rows;
  /** What serves a whole sample is drawn with its first slice. */
  readonly isFirstSlice: boolean;
  /** Only the pixels that the binding `edges` marks need this sample. */
  skipsSmooth?: boolean;
  readonly bindings: Bindings;
  /** Drawn into the meshes' layer, with the first slice. They lack the binding `projection`. */
  readonly rasterDraws: Draw[];
}

export type ScenePass = RenderPass<SceneSetup, SceneFrame>;
export type ScenePassType = PassType<SceneSetup, SceneFrame>;
