/** What is open over the editor, and the way to the graph canvas for commands that need it. */
import type { BackendName } from '$lib/gpu/backend';
import type { Position } from '$lib/graph/document';
import type { View } from '$lib/render/view';
import type { AxisView } from '$lib/scene/axis-views';
import type { Searchable } from '../palette/search';

/** A point of the window. */
export type ClientPoint = Pick<MouseEvent, 'clientX' | 'clientY'>;

export interface Choice extends Searchable {
  /** Any CSS background, for a dot before its title. */
  readonly swatch?: string;
  /** It is further down the list too, so a search leaves it out. */
  readonly isRepeat?: boolean;
  /** A word or a shortcut at its right. */
  readonly tag?: string;
  readonly tagColor?: string;
  readonly action: () => unknown;
}

export interface Picking {
  readonly label: string;
  readonly placeholder: string;
  /** Read only once the palette has loaded, so a getter may use what loads with it. */
  readonly choices: readonly Choice[];
  /** Stands below the list. */
  readonly note?: string;
  /** Without one it opens at the top of the window. */
  readonly spot?: ClientPoint;
}

export interface CanvasControls {
  /** The pointer if it is over the canvas. */
  pointer(): ClientPoint | undefined;
  middle(): ClientPoint;
  toGraph(spot: ClientPoint): Position;
  /** Fits these nodes into view, or all of them. */
  frame(ids?: readonly string[]): void;
  /** Pans no more than it takes to show the node. */
  reveal(id: string): void;
  focus(): void;
}

export interface ViewportControls {
  /** Offers a key to flight and to the tools. Returns whether it was taken. */
  key(event: KeyboardEvent): boolean;
  /** What it draws, and with what. */
  shown(): { view: View; backend?: BackendName };
  frameScene(): void;
  /** Or the scene, if nothing that is selected has a place in it. */
  frameSelection(): Promise<void>;
  lookFrom(view: AxisView): void;
  toggleOrthographic(): void;
  toggleFlying(): void;
  toggleSection(): Promise<void>;
}

type LowerPane = 'graph' | 'values' | 'outliner';

/** A part of the window that takes keys. Its outermost element has this name in `data-keys`. */
export type Pane = 'viewport' | 'graph' | 'outliner';

export class Panels {
  /** Where keys go: the pane under the pointer, or else the one that last had the focus. */
  activePane = $state<Pane>('graph');
  dialog = $state<'projects' | 'examples' | 'shortcuts' | 'share' | 'export' | 'group' | 'help'>();
  /** The Export dialog opens as it was left. */
  exportPreset = $state<'game' | 'print' | 'picture'>('game');
  picking = $state.raw<Picking>();
  /** The inspector's control that is to take the focus next. */
  #wantsFocus = $state<'name' | 'values'>();
  /** What shares a narrow screen with the viewport. */
  #lowerPane = $state<LowerPane>('values');
  canvas!: CanvasControls;
  viewport!: ViewportControls;

  get lowerPane(): LowerPane {
    return this.#lowerPane;
  }

  get wantsFocus(): 'name' | 'values' | undefined {
    return this.#wantsFocus;
  }

  set wantsFocus(control: 'name' | 'values' | undefined) {
    this.#wantsFocus = control;
    if (control) this.show('values');
  }

  /** Gives the focus to the active pane, as when something that was open over it closes. */
  focusPane(): void {
    const pane = document.querySelector<HTMLElement>(`[data-keys=${this.activePane}]`);
    if (!pane) return this.canvas.focus();
    (pane.querySelector<HTMLElement>('[tabindex="0"]') ?? pane).focus({ preventScroll: true });
  }

  openExport(preset = this.exportPreset): void {
    this.exportPreset = preset;
    this.dialog = 'export';
  }

  show(pane: LowerPane): void {
    this.#lowerPane = pane;
  }
}
