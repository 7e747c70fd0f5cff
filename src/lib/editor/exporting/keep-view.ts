/** Keeps a view in a Camera node, through which `fieldwork render` looks. */
import type { Vector } from '$lib/core/geometry';
import { findViewer } from '$lib/engine/shown-scene';
import { parseSource, type GraphDocument } from '$lib/graph/document';
import { addNode, freeId, setParameter } from '$lib/graph/edits';
import { cameraFrame, type Camera } from '$lib/scene/camera';

const CAMERA_TYPE = 'scene/camera';

export function setView(document: GraphDocument, id: string, camera: Camera): GraphDocument {
  const tidy = (point: Vector): number[] => point.map((value) => Number(value.toPrecision(6)));
  const values = {
    position: tidy(cameraFrame({ ...camera, isOrthographic: false }).eye),
    target: tidy(camera.target),
    fieldOfView: camera.fieldOfView,
    orthographic: camera.isOrthographic ? true : undefined,
  };
  return Object.entries(values).reduce(
    (edited, [name, value]) => setParameter(edited, id, name, value),
    document,
  );
}

/** In the camera that pictures are taken from, which is added if the graph has none. */
export function keepView(document: GraphDocument, camera: Camera): GraphDocument {
  const cameras = document.nodes
    .filter(({ type, bypassed }) => type === CAMERA_TYPE && !bypassed)
    .map(({ id }) => id);
  const wired = (findViewer(document)?.inputs.items ?? []).map((wire) => parseSource(wire).node);
  const used = wired.find((id) => cameras.includes(id)) ?? cameras.at(0);
  if (used !== undefined) return setView(document, used, camera);
  const id = freeId(document, CAMERA_TYPE);
  return setView(addNode(document, { id, type: CAMERA_TYPE }), id, camera);
}
