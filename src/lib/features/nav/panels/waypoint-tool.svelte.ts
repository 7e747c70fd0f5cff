/** Placing, moving and linking the points of the selected Waypoints node. */
import type { Vector } from '$lib/core/geometry';
import type { Size } from '$lib/gpu/backend';
import { setParameter } from '$lib/graph/edits';
import { addWaypoint, removeWaypoint, toggleLink, type Waypoints } from '../waypoints';
import { rayThrough } from '$lib/scene/camera';
import type { Editor } from '$lib/editor/state/editor.svelte';
import type { ToolProps } from '$lib/editor/viewport/tool';
import { editableValue } from '$lib/editor/parts/values';
import { onPlane, tidy } from '$lib/editor/viewport/places';

export class WaypointTool {
  readonly #editor: Editor;
  readonly #pick: ToolProps['pick'];
  #chosen = $state<number>();
  #lastMove = 0;

  constructor(editor: Editor, pick: ToolProps['pick']) {
    this.#editor = editor;
    this.#pick = pick;
  }

  /** Undefined unless such a node alone is selected. */
  get waypoints(): Waypoints | undefined {
    const nodes = this.#editor.selectedNodes;
    return nodes.length === 1 ? (editableValue(nodes[0], 'waypoints') as Waypoints) : undefined;
  }

  /** The point that the next one is linked to. */
  get active(): number | undefined {
    return this.#chosen !== undefined && this.waypoints?.points[this.#chosen]
      ? this.#chosen
      : undefined;
  }

  #edit(change: (old: Waypoints) => Waypoints, gesture?: symbol): void {
    const { waypoints } = this;
    const [id] = this.#editor.selection;
    if (!waypoints) return;
    this.#editor.apply(
      (document) => setParameter(document, id, 'waypoints', change(waypoints)),
      gesture,
    );
  }

  /** On the surface there, or else level with the active point. */
  async #pointAt(size: Size, x: number, y: number): Promise<Vector> {
    const ray = rayThrough(this.#editor.camera, size, x, y);
    const pick = await this.#pick(x, y);
    if (pick?.what) return tidy(pick.point);
    const level = this.waypoints?.points[this.active ?? 0] ?? [0, 0, 0];
    const [across, , along] = onPlane(ray, level, [0, 1, 0]);
    return tidy([across, level[1], along]);
  }

  async place(size: Size, x: number, y: number): Promise<void> {
    const point = await this.#pointAt(size, x, y);
    this.#edit((old) => addWaypoint(old, point, this.active));
    this.#chosen = (this.waypoints?.points.length ?? 0) - 1;
  }

  async move(index: number, size: Size, x: number, y: number, gesture: symbol): Promise<void> {
    this.#chosen = index;
    const move = ++this.#lastMove;
    const point = await this.#pointAt(size, x, y);
    if (move !== this.#lastMove) return;
    this.#edit((old) => ({ ...old, points: old.points.with(index, point) }), gesture);
  }

  press(index: number, links: boolean): void {
    const { active } = this;
    if (links && active !== undefined && active !== index) {
      this.#edit((old) => toggleLink(old, active, index));
    }
    this.#chosen = index;
  }

  remove(index: number): void {
    this.#edit((old) => removeWaypoint(old, index));
    this.#chosen = undefined;
  }

  /** Returns whether the key was one of its own. Delete never takes the whole node from here. */
  key({ key }: KeyboardEvent): boolean {
    if (!this.waypoints || !['Escape', 'Delete', 'Backspace'].includes(key)) return false;
    if (key !== 'Escape' && this.active !== undefined) this.remove(this.active);
    else if (key === 'Escape' && this.active === undefined) this.#editor.selection = [];
    this.#chosen = undefined;
    return true;
  }
}
