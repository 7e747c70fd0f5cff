/** The features' ready-made materials, so that the palette finds them by name. */
import { features } from '../feature';
import type { Editor } from '../state/editor.svelte';
import type { Choice } from '../state/panels.svelte';
import type { SelectionAction } from '../viewport/building/shelf-item';
import { categoryOf, type Shelving } from './categories';

let materials = $state.raw<readonly SelectionAction[]>([]);

// If a shelf does not load, the viewport says so.
void Promise.allSettled(features.flatMap(({ shelf }) => shelf?.() ?? [])).then((loads) => {
  materials = loads
    .flatMap((load) => (load.status === 'fulfilled' && load.value.default.actions) || [])
    .filter(({ heading }) => heading === 'Material');
});

export const materialChoices = (editor: Editor): (Choice & Shelving)[] =>
  materials.map((material) => ({
    ...categoryOf('ready-made'),
    title: material.label,
    keywords: 'material preset',
    description: material.isOffered(editor)
      ? 'A ready-made material, for the selection.'
      : 'A ready-made material. Select a shape first.',
    swatch: material.swatch,
    action() {
      if (material.isOffered(editor)) return material.run(editor);
      editor.notices.info(
        `Click the shape that is to be of ${material.label.toLowerCase()}, and choose it again.`,
      );
    },
  }));
