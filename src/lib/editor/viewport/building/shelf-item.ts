/** What the viewport's shelf offers, and the clicks that follow from choosing it. */
import type { Component } from 'svelte';
import type { Vector } from '$lib/core/geometry';
import type { Ray } from '$lib/scene/camera';
import type { Guides } from '$lib/scene/guides';
import type { Editor } from '../../state/editor.svelte';

/** Where the pointer is in the scene. */
export interface Spot {
  readonly point: Vector;
  /** Out of the surface, on the side that is seen. */
  readonly normal: Vector;
  /** A model is a terrain or a figure. In the air, the point is as far off as what the camera looks at. */
  readonly on: 'field' | 'mesh' | 'model' | 'ground' | 'air';
  /** It has moved to the top of a rounded shape, from close by. */
  readonly isSummit?: boolean;
  readonly ray: Ray;
  /** The length that a pixel covers there. */
  readonly pixel: number;
  /** The round length that sizes and places should be multiples of. */
  readonly step: number;
}

/** One step of placing something. Esc ends it, so an edit is best made by the last. */
export interface Aim {
  /** What to do, in a few words. */
  readonly prompt: string;
  /** What a click there would give. */
  guides?(spot: Spot): Guides | undefined;
  /** Shown beside the pointer. */
  caption?(spot: Spot): string | undefined;
  /** Returns the next step, if there is one. */
  click(spot: Spot): Aim | void;
  /** The step that a drag from here becomes, and whose click is the release. Without it a drag turns the view. */
  drag?(start: Spot): Aim | void;
}

export type Icon = Component<{ size?: number }>;

export interface ShelfItem {
  readonly label: string;
  readonly icon: Icon;
  readonly section: 'Shapes' | 'Level';
  /** For its tooltip. */
  readonly hint: string;
  /** Dragging it off the shelf, or choosing it from the viewport's menu, makes the first click too. */
  start(editor: Editor): Aim;
}

/** A button in the bar over the selection, and a line in the viewport's menu. */
export interface SelectionAction {
  readonly label: string;
  readonly icon?: Icon;
  /** Those of the command that does the same, to show. */
  readonly keys?: string;
  /** In place of an icon: any CSS background. */
  readonly swatch?: string;
  /** Actions with one heading stand together. The heading “Material” puts them with the colours. */
  readonly heading?: string;
  isOffered(editor: Editor): boolean;
  isOn?(editor: Editor): boolean;
  run(editor: Editor): unknown;
}

export interface Shelf {
  readonly items?: readonly ShelfItem[];
  readonly actions?: readonly SelectionAction[];
}
