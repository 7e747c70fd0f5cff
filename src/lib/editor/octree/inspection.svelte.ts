/** The octree inspector's state, and what it adds to the viewport. */

import { LEGENDS } from '$lib/core/legend';
import { labelFromName } from '$lib/core/words';
import { cellAt, cellsBelow, cornersOf, type Cell, type Corner } from '$lib/field/octree/cells';
import type { Octree } from '$lib/field/octree/octree';
import { findNode, sourceIds } from '$lib/graph/document';
import { valuesOfType } from '$lib/graph/sockets';
import type { View } from '$lib/render/view';
import { guideColor, GuideWriter, type Guides } from '$lib/scene/guides';

import type { Editor } from '../state/editor.svelte';

export const SCOPES = { cell: 0, children: 1, descendants: Infinity };
const SIGN_COLORS = { outside: '#f2a65a', inside: '#4f9df7', crossing: '#ffffff' };
const CONFIDENCE_COLORS = { outside: '#4fe07f', inside: '#4f9df7' };

/** More outlines than this are a solid blot, and slow every frame. */
const MOST_CELLS = 20_000;

function edgeColor(
  corner: Corner,
  other: Corner,
  coloring: Inspection['coloring'],
  opacity: number,
): number {
  const side = corner.distance < 0 ? 'inside' : 'outside';
  if (coloring === 'confidence')
    return guideColor(
      CONFIDENCE_COLORS[side],
      opacity * (0.15 + 0.85 * Math.abs(corner.confidence)),
    );
  return guideColor(
    SIGN_COLORS[corner.distance < 0 === other.distance < 0 ? side : 'crossing'],
    opacity,
  );
}

function outlines(
  octree: Octree,
  cells: readonly Cell[],
  coloring: Inspection['coloring'],
): Guides {
  const writer = new GuideWriter();
  const opacity = cells.length > 100 ? 0.35 : 1;
  for (const cell of cells) {
    const corners = cornersOf(octree, cell);
    corners.forEach((from, index) => {
      for (const to of [1, 2, 4]
        .filter((bit) => !(index & bit))
        .map((bit) => corners[index | bit])) {
        writer.line(
          from.point,
          to.point,
          edgeColor(from, to, coloring, opacity),
          edgeColor(to, from, coloring, opacity),
        );
      }
    });
  }
  const colors = coloring === 'sign' ? SIGN_COLORS : CONFIDENCE_COLORS;
  const swatches = Object.entries(colors).map(([name, color]) => ({
    color,
    label: labelFromName(name),
  }));
  const title =
    coloring === 'sign' ? 'Edges of cells' : 'Edges of cells, fainter where less certain';
  return LEGENDS.on(writer.finish(), cells.length > 0 ? [{ title, swatches }] : []);
}

export class Inspection {
  /** Cells by their paths, which outlive a rebuild. */
  selected = $state<string>();
  hovered = $state<string>();
  scope = $state<keyof typeof SCOPES>('cell');
  coloring = $state<'sign' | 'confidence'>('sign');
  shows = $state({ outlines: true, distances: true, confidences: false, mesh: false });
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** An octree is inspected while its node is selected and previewed, so that cells line up with the picture. */
  readonly octree = $derived.by(() => {
    const { previewId, selection, scene } = this.#editor;
    return previewId !== undefined && selection.includes(previewId)
      ? scene.field?.octree
      : undefined;
  });

  readonly #cellOf = (path: string | undefined): Cell | undefined =>
    path === undefined ? undefined : this.octree && cellAt(this.octree, path);

  readonly below = $derived.by(() => {
    const cell = this.#cellOf(this.selected);
    return cell
      ? cellsBelow(this.octree!, cell, SCOPES[this.scope], MOST_CELLS)
      : { cells: [], isComplete: true };
  });

  readonly hoveredCells = $derived([this.#cellOf(this.hovered) ?? []].flat());

  readonly #outlinesOf = (cells: readonly Cell[]): Guides[] =>
    this.octree && this.shows.outlines ? [outlines(this.octree, cells, this.coloring)] : [];

  readonly #selectedGuides = $derived(this.#outlinesOf(this.below.cells));
  readonly guides = $derived([...this.#selectedGuides, ...this.#outlinesOf(this.hoveredCells)]);

  readonly #sourceMesh = $derived.by(() => {
    const { document, previewId } = this.#editor;
    const node = this.octree && findNode(document, previewId!);
    const source = node && findNode(document, sourceIds(node)[0]);
    return source && valuesOfType(this.#editor.outputsOf(source.id), 'mesh').at(0);
  });

  /** The error that has the full colour: an eighth of the smallest cell. */
  readonly errorScale = $derived(this.octree ? this.octree.size / 2 ** this.octree.levels / 8 : 0);

  readonly comparison: Pick<View, 'scene' | 'look'> | undefined = $derived.by(() => {
    if (!this.shows.mesh || !this.#sourceMesh) return undefined;
    return {
      scene: { ...this.#editor.scene, meshes: [this.#sourceMesh] },
      look: { mode: 'compare', scale: this.errorScale },
    };
  });
}
