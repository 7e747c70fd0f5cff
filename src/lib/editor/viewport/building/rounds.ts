/** Shapes that stand on a point: a click gives one that suits the view, and a drag its size. */
import { formatVector } from '$lib/core/describe';
import { add, length, normalize, scale, subtract, type Vector } from '$lib/core/geometry';
import { roundLengthAbove, roundTo, roundVector } from '$lib/core/rounding';
import type { Json } from '$lib/graph/document';
import { meterIn, unitOf } from '$lib/graph/units';
import { cameraFrame } from '$lib/scene/camera';
import type { Editor } from '../../state/editor.svelte';
import { onPlane } from '../places';
import { brush } from './brush.svelte';
import { anglesOfFrame, frameAlong, onGrid } from './frames';
import { heightAt } from './heights';
import { put } from './put';
import type { Aim, Spot } from './shelf-item';
import { raised, sketchOf, type Block, type Sketch } from './sketches';
import { fineStepAt } from './spots';

export interface RoundKind {
  readonly type: string;
  readonly sketch: Sketch;
  /** Its usual height, in radii. */
  readonly tallness: number;
  /** What a drag gives: its radius, that and then its height, or its two ends. */
  readonly drawn: 'radius' | 'height' | 'ends';
  params(radius: number, height: number): Record<string, Json>;
}

/** How wide a shape that is only clicked into place looks, at least. What goes on something is smaller than that. */
const PIXELS = { alone: 55, onSomething: 28, least: 5 };
/** The length of a rod that is drawn from end to end, in radii. */
const SLENDERNESS = 16;

/** In a level, which is seen from afar, that would be huge, so it is a metre at most while that can be seen. */
export function usualWidth({ project }: Editor, { on, pixel }: Spot): number {
  const width = roundLengthAbove(
    pixel * (on === 'ground' || on === 'air' ? PIXELS.alone : PIXELS.onSomething),
  );
  return Math.min(width, Math.max(meterIn(project), roundLengthAbove(PIXELS.least * pixel)));
}

const anglesAlong = (direction: Vector): Vector =>
  roundVector(anglesOfFrame(frameAlong(direction)), 1);

interface Drawn {
  readonly block: Block;
  readonly cuts?: boolean;
}

function aimFor(
  editor: Editor,
  kind: RoundKind,
  prompt: string,
  start: Spot | undefined,
  draw: (spot: Spot) => Drawn,
): Aim {
  return {
    prompt,
    guides(spot) {
      const { block, cuts } = draw(spot);
      return sketchOf(kind.sketch, block, cuts);
    },
    caption: (spot) =>
      start && `${formatVector(draw(spot).block.size, ' × ')} ${unitOf(editor.project)}`,
    click(spot) {
      const {
        block: { position, rotation, size },
        cuts,
      } = draw(spot);
      const tidy = (value: Json): Json =>
        Array.isArray(value) ? value.map(tidy) : Number((value as number).toPrecision(4));
      const sizes = Object.entries(kind.params(size[0] / 2, size[1])).map(
        ([name, value]) => [name, tidy(value)] as const,
      );
      const params = {
        ...Object.fromEntries(sizes),
        position,
        rotation,
        ...(brush.color && { color: brush.color }),
      };
      put(editor, { type: kind.type, params, cuts }, start ?? spot);
    },
  };
}

/** From `near` to `far` along the spot's normal. */
function standing(spot: Spot, radius: number, near: number, far: number): Block {
  const base = onGrid(spot);
  return {
    position: roundVector(raised(base, spot.normal, (near + far) / 2), fineStepAt(spot.pixel) / 10),
    rotation: anglesAlong(spot.normal),
    size: [2 * radius, Math.abs(far - near), 2 * radius],
  };
}

export function roundAim(editor: Editor, kind: RoundKind): Aim {
  const pointed = (start: Spot, { ray }: Spot): Vector =>
    onPlane(ray, start.point, cameraFrame(editor.camera).forward);
  const resting = (spot: Spot, radius: number): Drawn => ({
    block: standing(spot, radius, 0, kind.tallness * radius),
  });

  function radiusAt(start: Spot, spot: Spot): number {
    const fine = fineStepAt(2.5 * start.pixel);
    return Math.max(
      roundTo(length(subtract(pointed(start, spot), pointed(start, start))), fine),
      fine,
    );
  }

  function between(start: Spot, spot: Spot): Drawn {
    const [way, fine] = [
      subtract(pointed(start, spot), pointed(start, start)),
      fineStepAt(start.pixel),
    ];
    const span = Math.max(roundTo(length(way), fine), SLENDERNESS * fine);
    const width = 2 * roundTo(span / SLENDERNESS, fine);
    const direction = length(way) > 0 ? normalize(way) : start.normal;
    const position = roundVector(add(start.point, scale(direction, span / 2)), fine);
    return {
      block: {
        position,
        rotation: anglesAlong(direction),
        size: [width, span + width, width],
      },
    };
  }

  function heightAim(start: Spot, release: Spot): Aim {
    const radius = radiusAt(start, release);
    const from = { ...release, pixel: start.pixel, step: fineStepAt(2.5 * start.pixel) };
    const aim = aimFor(
      editor,
      kind,
      start.on === 'field'
        ? 'Click to set its height, or push it in to cut'
        : 'Click to set its height',
      start,
      (spot) => {
        const height =
          heightAt(editor.camera, start.point, start.normal, from, spot) || kind.tallness * radius;
        const cuts = height < 0 && start.on === 'field';
        // The surface may curve, so a cut starts above it.
        return { block: standing(start, radius, cuts ? radius / 2 : 0, height), cuts };
      },
    );
    return { ...aim, drag: () => aim };
  }

  function drag(start: Spot): Aim {
    if (kind.drawn === 'ends')
      return aimFor(editor, kind, 'Let go at its other end', start, (spot) => between(start, spot));
    const sized = aimFor(editor, kind, 'Let go at the size you want', start, (spot) =>
      resting(start, radiusAt(start, spot)),
    );
    return kind.drawn === 'height'
      ? { ...sized, click: (release) => heightAim(start, release) }
      : sized;
  }

  const prompt =
    kind.drawn === 'ends'
      ? 'Click to place it, or drag from end to end'
      : 'Click to place it, or drag to size it';
  return {
    ...aimFor(editor, kind, prompt, undefined, (spot) =>
      resting(spot, usualWidth(editor, spot) / 2),
    ),
    drag,
  };
}
