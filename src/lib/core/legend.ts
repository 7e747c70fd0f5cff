/** What the colours of something that is shown stand for. */
import { defineAttachment } from './attachments';

export interface Swatch {
  readonly color: string;
  readonly label: string;
}

export interface ColorRamp {
  /** `#rrggbb`, at even steps from left to right. */
  readonly colors: readonly string[];
  /** The values at even steps along it, from end to end. */
  readonly marks: readonly number[];
  /** "length" is the project's. */
  readonly unit?: string;
}

export interface Legend {
  readonly title: string;
  readonly ramp?: ColorRamp;
  readonly swatches?: readonly Swatch[];
}

/** Guides, meshes, models and pictures carry theirs. */
export const LEGENDS = defineAttachment<readonly Legend[]>('scene/legends');
