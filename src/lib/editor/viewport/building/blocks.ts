/** Shapes that are drawn as a footprint and a height: boxes, rooms, stairs and ramps. */
import { mapPoint, placement } from '$lib/core/affine';
import { formatVector } from '$lib/core/describe';
import { add, dot, scale, subtract, vectorOf, type Vector } from '$lib/core/geometry';
import type { Rotation } from '$lib/core/rotation';
import { roundTo, roundVector } from '$lib/core/rounding';
import { samplerOf } from '$lib/field/sampler';
import { unitOf } from '$lib/graph/units';
import type { Editor } from '../../state/editor.svelte';
import { onPlane } from '../places';
import { canCastInto, floorUnder, UP } from './cast';
import { anglesOfFrame, frameOn, fromFrame, toFrame } from './frames';
import { heightAt } from './heights';
import { put, type NewShape } from './put';
import type { Aim, Spot } from './shelf-item';
import { raised, sketchOf, type Block, type Sketch } from './sketches';
import { fineStepAt } from './spots';

export interface BlockKind {
  readonly sketch: Sketch;
  readonly prompt: string;
  /** It stands level wherever it is drawn, and never cuts. */
  readonly isUpright?: true;
  /** It climbs along its own X, which turns to the way that the pointer went. */
  readonly climbs?: true;
  /** It stands on what is under its middle, though it may have been begun on a neighbour's wall or roof. */
  readonly settles?: true;
  /** For a plain click. */
  size(spot: Spot): Vector;
  /** For a footprint that is not pulled to a height. */
  height(footprint: Vector, spot: Spot): number;
  shape(block: Block): NewShape;
}

/** A plane to draw on. Points on it are given along the axes of `frame`. */
interface Surface {
  readonly frame: Rotation;
  readonly normal: Vector;
  /** The axis that the normal lies along. */
  readonly axis: number;
}

/** In the air, one draws on the upright or level plane that most faces the eye. */
function axisAgainst(direction: Vector): Vector {
  const longest = Math.max(...direction.map(Math.abs));
  const along = direction.findIndex((part) => Math.abs(part) === longest);
  return vectorOf((axis) => (axis === along ? -Math.sign(direction[axis]) : 0));
}

function surfaceAt(spot: Spot, kind: BlockKind): Surface {
  const normal = kind.isUpright
    ? UP
    : spot.on === 'air'
      ? axisAgainst(spot.ray.direction)
      : spot.normal;
  const frame = frameOn(normal);
  return { frame, normal, axis: toFrame(frame, normal).findIndex((part) => Math.abs(part) > 0.9) };
}

const cornerAt = ({ frame, axis }: Surface, point: Vector, step: number): Vector =>
  vectorOf((each) =>
    each === axis ? dot(frame[each], point) : roundTo(dot(frame[each], point), step),
  );

/** Between two opposite corners. */
function blockBetween(
  { frame }: Surface,
  from: Vector,
  to: Vector,
  { pixel }: Spot,
  climbs = false,
): Block {
  const precision = fineStepAt(pixel) / 100;
  const span = subtract(to, from);
  const size = roundVector(
    vectorOf((axis) => Math.abs(span[axis])),
    precision,
  );
  const position = roundVector(
    fromFrame(
      frame,
      vectorOf((axis) => (from[axis] + to[axis]) / 2),
    ),
    precision,
  );
  if (!climbs) return { position, rotation: anglesOfFrame(frame), size };
  if (size[0] >= size[2]) return { position, rotation: [0, span[0] > 0 ? 0 : 180, 0], size };
  return { position, rotation: [0, span[2] > 0 ? -90 : 90, 0], size: [size[2], size[1], size[0]] };
}

/** A drag along a line makes a thin wall or, on a wall, a ledge that hangs below the line. */
function withThickness(
  { axis }: Surface,
  from: Vector,
  to: Vector,
  step: number,
): [Vector, Vector] {
  const thickness = 0.4 * step;
  const isFlat = (each: number): boolean => each !== axis && from[each] === to[each];
  const widened = (corner: Vector, side: number): Vector =>
    vectorOf(
      (each) => corner[each] + (isFlat(each) ? (thickness * (side - Number(each === 1))) / 2 : 0),
    );
  return [widened(from, -1), widened(to, 1)];
}

/** The height of the platform that stairs or a ramp have been drawn up to, if there is one. */
function landingHeight(
  { scene }: Editor,
  { position, rotation, size }: Block,
  { pixel, step }: Spot,
): number | undefined {
  if (!canCastInto(scene)) return undefined;
  // No higher than a flight of that length could climb.
  const beyond = mapPoint(placement(position, rotation), [size[0] / 2 + step / 2, size[0], 0]);
  const height = floorUnder(scene, beyond, pixel) - position[1];
  return height > pixel ? height : undefined;
}

function heightAim(
  editor: Editor,
  kind: BlockKind,
  start: Spot,
  release: Spot,
  footprint: [Vector, Vector],
): Aim {
  const surface = surfaceAt(start, kind);
  const { frame, normal } = surface;
  const outward = toFrame(frame, normal);
  const [from, to] = footprint;
  const flat = blockBetween(surface, from, to, start, kind.climbs);
  const usual =
    (kind.climbs && landingHeight(editor, flat, start)) ?? kind.height(flat.size, start);

  function drawn(spot: Spot): { block: Block; cuts: boolean; shown: Block } {
    const pulled = heightAt(
      editor.camera,
      fromFrame(frame, to),
      normal,
      { ...release, step: Math.min(start.step, spot.step), pixel: start.pixel },
      spot,
    );
    const height = pulled || usual;
    const between = (near: number, far: number): Block =>
      blockBetween(
        surface,
        raised(from, outward, near),
        raised(to, outward, far),
        start,
        kind.climbs,
      );
    const cuts = height < 0 && !kind.isUpright && start.on === 'field';
    if (!cuts) return { block: between(0, height), cuts, shown: between(0, height) };
    // A cut that ends exactly in a surface would leave a skin there, so it reaches a little beyond.
    const margin = start.step / 5;
    const bottom = between(height, height).position;
    const isThrough = Math.abs(samplerOf(editor.scene.field!)(...bottom)) < start.pixel / 10;
    return {
      block: between(margin, height - (isThrough ? margin : 0)),
      cuts,
      shown: between(0, height),
    };
  }

  const aim: Aim = {
    drag: () => aim,
    prompt:
      kind.isUpright || start.on !== 'field'
        ? 'Click to set its height'
        : 'Click to set its height, or push it in to cut',
    guides(spot) {
      const { shown, cuts } = drawn(spot);
      return sketchOf(kind.sketch, shown, cuts);
    },
    caption: (spot) => describe(editor, drawn(spot).shown.size),
    click(spot) {
      const { block, cuts } = drawn(spot);
      put(editor, { ...kind.shape(block), cuts }, start);
    },
  };
  return aim;
}

export const describe = (editor: Editor, size: Vector): string =>
  `${formatVector(size, ' × ')} ${unitOf(editor.project)}`;

function footprintAim(editor: Editor, kind: BlockKind, start: Spot): Aim {
  const surface = surfaceAt(start, kind);
  const from = cornerAt(surface, start.point, start.step);
  function footprint({ ray, step, pixel }: Spot): [Vector, Vector] {
    // The grid is that of the first corner, unless it has been turned off since.
    const to = cornerAt(
      surface,
      onPlane(ray, start.point, surface.normal),
      step < pixel ? fineStepAt(start.pixel) : start.step,
    );
    return withThickness(
      surface,
      from,
      vectorOf((axis) => (axis === surface.axis ? from[axis] : to[axis])),
      start.step,
    );
  }
  function settled([a, b]: [Vector, Vector]): [Vector, Vector] {
    if (!kind.settles || !canCastInto(editor.scene)) return [a, b];
    const middle = raised(scale(add(a, b), 0.5), UP, start.pixel);
    const floor = Math.min(floorUnder(editor.scene, middle, start.pixel), a[1]);
    return [
      [a[0], floor, a[2]],
      [b[0], floor, b[2]],
    ];
  }
  const flat = (spot: Spot): Block => blockBetween(surface, ...footprint(spot), start, kind.climbs);
  return {
    prompt: 'Let go at the opposite corner',
    guides: (spot) => sketchOf(kind.sketch, flat(spot)),
    caption: (spot) => describe(editor, flat(spot).size).replace(/ × 0\b(?!\.)|^0 × /, ''),
    click(spot) {
      const aim = heightAim(editor, kind, start, spot, settled(footprint(spot)));
      // From straight above a height cannot be seen, so a piece of a level takes its usual one.
      return kind.isUpright && spot.ray.direction[1] < -0.99 ? aim.click(spot) : aim;
    },
  };
}

export function blockAim(editor: Editor, kind: BlockKind): Aim {
  function resting(spot: Spot): Block {
    const surface = surfaceAt(spot, kind);
    const [middle, size] = [cornerAt(surface, spot.point, spot.step), kind.size(spot)];
    const half = scale(size, 0.5);
    const center = raised(middle, toFrame(surface.frame, surface.normal), half[surface.axis]);
    const [from, to] = [-1, 1].map((side) => vectorOf((axis) => center[axis] + side * half[axis]));
    return blockBetween(surface, from, to, spot);
  }
  return {
    prompt: kind.prompt,
    guides: (spot) => sketchOf(kind.sketch, resting(spot)),
    click: (spot) => put(editor, kind.shape(resting(spot)), spot),
    drag: (start) => footprintAim(editor, kind, start),
  };
}
