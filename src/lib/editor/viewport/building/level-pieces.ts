/** The shelf's pieces for blocking out a level, which come in a person's size. */
import Panes from '@lucide/svelte/icons/grid-2x2';
import DoorOpen from '@lucide/svelte/icons/door-open';
import House from '@lucide/svelte/icons/house';
import Stairs from '@lucide/svelte/icons/stairs-arrow-up-right';
import TriangleRight from '@lucide/svelte/icons/triangle-right';
import { scale, type Vector } from '$lib/core/geometry';
import { roundTo } from '$lib/core/rounding';
import { meterIn } from '$lib/graph/units';
import { isBlank } from '$lib/scene/scene';
import type { Editor } from '../../state/editor.svelte';
import { blockAim, type BlockKind } from './blocks';
import { DOORWAY, openingAt, WINDOW, type Opening } from './openings';
import { put } from './put';
import type { Aim, Icon, ShelfItem, Spot } from './shelf-item';
import { SKETCHES, sketchOf } from './sketches';

/** In metres. */
const ROOM = { size: [6, 3, 6], thickness: 0.2 } as const;
const FLIGHT = { size: [3, 1.5, 1.5], riser: 0.18 } as const;
const OVER_A_LEVEL = { distance: 42, yaw: 20, pitch: 50 };

const lengthOf = (meters: number, meter: number): number => Number((meters * meter).toPrecision(3));

function piece(
  label: string,
  icon: Icon,
  hint: string,
  kindFor: (meter: number) => Omit<BlockKind, 'isUpright'>,
): ShelfItem {
  return {
    label,
    icon,
    section: 'Level',
    hint,
    start(editor) {
      const meter = meterIn(editor.project);
      // An empty project is seen from so near that not one room would fit.
      if (isBlank(editor.scene) && editor.camera.distance < (OVER_A_LEVEL.distance * meter) / 2) {
        editor.camera = {
          ...editor.camera,
          ...OVER_A_LEVEL,
          target: [0, 0, 0],
          distance: OVER_A_LEVEL.distance * meter,
        };
      }
      return blockAim(editor, { ...kindFor(meter), isUpright: true });
    },
  };
}

const flight =
  (type: string, rise: number) =>
  (meter: number): Omit<BlockKind, 'isUpright'> => ({
    sketch: SKETCHES.wedge,
    prompt: 'Click to place it, or drag from its foot to its top',
    climbs: true,
    size: (): Vector => scale(FLIGHT.size, meter),
    height: ([length], { step }) => Math.max(roundTo(rise * length, step), step),
    shape: (block) => ({ type, params: { ...block, riser: lengthOf(FLIGHT.riser, meter) } }),
  });

function openingAim(editor: Editor, label: string, opening: Opening): Aim {
  const at = (spot: Spot) => openingAt(editor.scene.field, spot, opening, meterIn(editor.project));
  const aim: Aim = {
    prompt: 'Click a wall',
    guides(spot) {
      const block = at(spot);
      return block && sketchOf(SKETCHES.box, block, true);
    },
    click(spot) {
      const block = at(spot);
      if (!block)
        return {
          ...aim,
          prompt:
            spot.on === 'mesh'
              ? 'Only shapes can be cut, and that is a mesh'
              : 'There is no wall there. Click one',
        };
      put(editor, { type: 'sdf/box', label, params: { ...block }, cuts: true }, spot);
    },
  };
  return aim;
}

const hole = (label: string, icon: Icon, opening: Opening): ShelfItem => ({
  label,
  icon,
  section: 'Level',
  hint: 'Click a wall. With Shift, go on to the next',
  start: (editor) => openingAim(editor, label, opening),
});

export const LEVEL_PIECES: readonly ShelfItem[] = [
  piece('Room', House, 'Drag its floor, and then its height', (meter) => ({
    sketch: SKETCHES.box,
    prompt: 'Click to place it, or drag from corner to corner',
    settles: true,
    size: () => scale(ROOM.size, meter),
    height: () => lengthOf(ROOM.size[1], meter),
    shape: (block) => ({
      type: 'sdf/room',
      params: { ...block, thickness: lengthOf(ROOM.thickness, meter) },
      keepsCuts: true,
    }),
  })),
  hole('Doorway', DoorOpen, DOORWAY),
  hole('Window', Panes, WINDOW),
  piece(
    'Stairs',
    Stairs,
    'Drag from foot to top, and then their height',
    flight('sdf/stairs', 0.6),
  ),
  piece(
    'Ramp',
    TriangleRight,
    'Drag from foot to top, and then its height',
    flight('sdf/ramp', 0.3),
  ),
];
