/** A fixed view of a scene, to point and drag in without a browser. */
import { expect } from 'vitest';
import { spotOnRay } from '$lib/editor/viewport/building/spots';
import { gizmoTarget } from '$lib/editor/viewport/gizmo/target';
import { pixelSize, project, rayThrough } from '$lib/scene/camera';
import { evaluationOf, shapesIn } from './building';
import { graphOf } from './graphs';

export const [camera, size] = [
  { target: [0, 1, 0], distance: 10, yaw: 30, pitch: 25, fieldOfView: 35 },
  [800, 500],
];
export const rayTo = (point) => rayThrough(camera, size, ...project(camera, size, point));
export const near = (vector, digits = 6) => vector.map((value) => expect.closeTo(value, digits));
export const centersIn = async (document) =>
  shapesIn((await evaluationOf(document)).scene.field).map(({ center }) => center);

export async function look(nodes, section) {
  const evaluation = await evaluationOf(Array.isArray(nodes) ? graphOf(nodes) : nodes);
  const outlook = { scene: evaluation.scene, camera, size, section };
  const grab = (ids, from, snapsToSurfaces = true) => {
    const target = gizmoTarget(evaluation, ids);
    return {
      evaluation,
      outlook,
      target,
      start: rayTo(from),
      pixel: pixelSize(camera, size, target.pivot),
      snapsToSurfaces,
    };
  };
  return { evaluation, outlook, grab, spot: (point) => spotOnRay(outlook, rayTo(point)) };
}
