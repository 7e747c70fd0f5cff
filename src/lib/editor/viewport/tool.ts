/** A feature's own handles, guides and clicks in the viewport. */
import type { Size } from '$lib/gpu/backend';
import type { NodeDefinition } from '$lib/graph/define-node';
import type { LazyComponent } from '$lib/graph/value-type';
import type { Picked } from '$lib/render/viewport';
import type { Ray } from '$lib/scene/camera';
import type { Guides } from '$lib/scene/guides';
import type { DragHandlers } from '../drag';

/** The editor itself comes from `editorInContext`. */
export interface ToolProps {
  readonly size: Size;
  /** What shows at a place in the viewport. */
  pick(x: number, y: number): Promise<Picked | undefined>;
}

export interface ViewportClick {
  readonly x: number;
  readonly y: number;
  readonly ray: Ray;
  readonly picked: Picked;
  /** Shift was held. */
  readonly extendsSelection: boolean;
}

/** What a tool's component may export. What it renders lies over the picture. */
export interface ViewportTool {
  guides?(): readonly Guides[];
  /** Handlers for a drag that it takes, in place of `looking`, which moves the camera. */
  press?(start: PointerEvent, looking: DragHandlers): DragHandlers | undefined;
  /** Returns whether it took the click, which otherwise selects. */
  click?(click: ViewportClick): Promise<boolean>;
  /** The nodes that a click on this would select, besides those that give it as it is. */
  nodesBehind?(picked: Picked): readonly string[];
  /** Returns whether the key was one of its own. */
  key?(event: KeyboardEvent): boolean;
}

export interface ViewportToolType {
  /** It loads, and stays in the viewport, while the graph holds such a node. */
  serves(definition: NodeDefinition): boolean;
  readonly load: LazyComponent<ToolProps, ViewportTool>;
}
