/** The ready-made materials, as actions on the selection. */
import type { Box } from '$lib/core/geometry';
import { locate, partFrom, type Located } from '$lib/editor/parts/part';
import { extentAt, fieldAt } from '$lib/editor/parts/survey';
import type { Editor } from '$lib/editor/state/editor.svelte';
import type { Shelf } from '$lib/editor/viewport/building/shelf-item';
import { isBusy } from '$lib/engine/state';
import { boundsOf } from '$lib/field/bounds';
import { findNode, parseSource, type GraphDocument } from '$lib/graph/document';
import { nameOf } from '$lib/graph/names';
import { isCoated, materialOf, putOn, siteOf } from './put-on';
import { RECIPES, type Recipe } from './recipes';

/** The selected fields and meshes, whether or not they are in the scene. */
function chosenParts(document: GraphDocument, selection: readonly string[]): Located[] {
  const ids = selection.filter((id) => findNode(document, id));
  const located = locate(document, ids);
  const all =
    located.length > 0
      ? located
      : ids.map((id) => ({ part: partFrom(document, id), ancestors: [] }));
  return all.filter(({ part }) => part.type === 'field' || part.type === 'mesh');
}

/** A field's own bounds, since those are what a Body divides into cells. */
function boxAt(editor: Editor, reference: string): Box {
  const field = fieldAt(editor, reference);
  return field ? boundsOf(field) : extentAt(editor, reference);
}

async function use(editor: Editor, recipe: Recipe): Promise<void> {
  const { selection } = editor;
  const sites = chosenParts(editor.document, selection).map(({ part }) =>
    editor.fullId(parseSource(siteOf(part)).node),
  );
  await editor.engine.when((states) => !sites.some((id) => isBusy(states.get(id))));
  const chosen = chosenParts(editor.document, selection);
  const isDone = editor.apply((start) =>
    chosen.reduce(
      (document, { part }) => putOn(document, part, recipe, boxAt(editor, siteOf(part))),
      start,
    ),
  );
  const cover = chosen.flatMap(({ ancestors }) => ancestors).find(isCoated);
  if (isDone && cover)
    editor.notices.info(
      `The material of “${nameOf(editor.document, cover.core.id)}” covers those of its parts.`,
    );
}

export default {
  actions: RECIPES.map((recipe) => ({
    label: recipe.name,
    swatch: recipe.swatch,
    heading: 'Material',
    isOffered: ({ document, selection }) => chosenParts(document, selection).length > 0,
    isOn: ({ document, selection }) =>
      chosenParts(document, selection).every(
        ({ part }) => materialOf(document, part) === recipe.name,
      ),
    run: (editor) => use(editor, recipe),
  })),
} satisfies Shelf;
