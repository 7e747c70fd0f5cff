/** Commands that change how the scene is looked at. The keys are Blender's, with Alt for a keyboard that has no numpad. */
import { fromBehind, type AxisView } from '$lib/scene/axis-views';
import type { Command } from './command';

const axisView = (view: AxisView, keys: readonly string[]): Command => ({
  label: `${view} view`,
  keys,
  reach: 'canvases',
  keywords: 'axis camera side plan elevation',
  run: ({ panels }) => panels.viewport.lookFrom(view),
});

export const VIEWING: readonly Command[] = [
  {
    label: 'Frame the selection',
    keys: ['F', 'NumpadDecimal'],
    reach: 'canvases',
    keywords: 'zoom fit focus',
    run: ({ panels }) => panels.viewport.frameSelection(),
  },
  {
    label: 'Frame the scene',
    keys: ['Home'],
    reach: 'viewport',
    keywords: 'zoom fit all',
    run: ({ panels }) => panels.viewport.frameScene(),
  },
  axisView('Front', ['Numpad1', 'Alt+1']),
  axisView('Right', ['Numpad3', 'Alt+3']),
  axisView('Top', ['Numpad7', 'Alt+7']),
  {
    label: 'Opposite view',
    keys: ['Numpad9', 'Alt+9'],
    reach: 'canvases',
    keywords: 'behind turn around flip',
    run: ({ editor }) => (editor.camera = fromBehind(editor.camera)),
  },
  {
    label: 'Orthographic or perspective',
    keys: ['Numpad5', 'Alt+5'],
    reach: 'canvases',
    keywords: 'parallel isometric projection',
    run: ({ panels }) => panels.viewport.toggleOrthographic(),
  },
  {
    label: 'Section',
    keys: ['Alt+B'],
    reach: 'canvases',
    keywords: 'cut away clip roof ceiling inside',
    run: ({ panels }) => panels.viewport.toggleSection(),
  },
  {
    label: 'Fly camera',
    keys: ['Shift+F'],
    reach: 'viewport',
    keywords: 'walk first person',
    run: ({ panels }) => panels.viewport.toggleFlying(),
  },
];

/** The menu leaves these to Opposite view. */
export const OPPOSITE_VIEWS: readonly Command[] = [
  axisView('Back', ['Ctrl+Numpad1']),
  axisView('Left', ['Ctrl+Numpad3']),
  axisView('Bottom', ['Ctrl+Numpad7']),
];
