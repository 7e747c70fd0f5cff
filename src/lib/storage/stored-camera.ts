import * as v from 'valibot';
import type { Camera } from '$lib/scene/camera';

const finite = v.pipe(v.number(), v.finite());
const cameraSchema = v.object({
  target: v.strictTuple([finite, finite, finite]),
  distance: v.pipe(finite, v.gtValue(0)),
  yaw: finite,
  pitch: finite,
  fieldOfView: v.pipe(finite, v.minValue(1), v.maxValue(170)),
  isOrthographic: v.optional(v.boolean()),
  setback: v.optional(finite),
});

/** A camera is a convenience, so a bad one is dropped and the scene is framed anew. */
export const checkCamera = (value: unknown): Camera | undefined =>
  v.is(cameraSchema, value) ? value : undefined;
