/** What the passes that put a traced picture on show, and draw over it, hand on to each other. */
import type { Draw, ProgramOptions, Size } from '$lib/gpu/backend';
import { f32, mat4x4f, vec2f, vec3f, vec4f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import type { Guides } from '$lib/scene/guides';
import type { Scene } from '$lib/scene/scene';
import type { Shot } from './lens';
import type { PassType, RenderPass } from './pass';
import type { Pickable } from './pickable';
import type { Stage } from './stage';
import type { Decor } from './view';

export const PRESENTATION = defineStruct('Presentation', {
  /** From the world to the screen, for guides. */
  matrix: mat4x4f,
  eye: vec3f,
  refinedRows: f32,
  previewSize: vec2f,
  size: vec2f,
  /** Strokes grow with a large picture. */
  strokeScale: f32,
  showThrough: f32,
  /** The direction of every ray, if they are parallel; otherwise zero. */
  parallel: vec3f,
  section: vec4f,
});

export interface OverlaySetup {
  readonly decor: Decor;
  readonly pickable: Pickable;
  readonly formats: ProgramOptions['formats'];
  readonly scene: Scene;
  readonly stage: Stage;
  /** Some of the picture is still its preview, so more changes are likely to follow. */
  readonly isPreview: boolean;
  /** A pass that is not ready draws nothing, and leaves here when the picture should be shown again. */
  readonly awaited: Promise<unknown>[];
}

export interface OverlayFrame {
  readonly shot: Shot;
  /** The resolution at which all of the picture has been traced. */
  readonly tracedSize: Size;
  /** Multiplies widths in pixels, so that a large picture looks like a small one. */
  readonly strokeScale: number;
  /** The traced picture and the camera, and for guides how far they show through. */
  bindingsFor(guides?: Guides): Draw['bindings'];
  /** Drawn in order, over each other. */
  readonly draws: Draw[];
}

export type OverlayPass = RenderPass<OverlaySetup, OverlayFrame>;
export type OverlayPassType = PassType<OverlaySetup, OverlayFrame>;
