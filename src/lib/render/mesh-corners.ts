/** Meshes corner by corner, as shaders/render/mesh.wgsl reads them. */
import { packColor, packRadiance } from '$lib/core/color';
import { normalize, vectorAt } from '$lib/core/geometry';
import {
  areaNormal,
  cornerColor,
  emissionOf,
  hasColors,
  radianceOf,
  triangleCount,
  type Mesh,
} from '$lib/mesh/mesh';
import { MAX_NUMBERED_MESHES } from './pickable';

/** As in shaders/render/radiance.wgsl. */
const [GLOWING, LIT, AWAITS_SHOOTING] = [1, 2, 3];

export function cornerWords(mesh: Mesh, index: number): Uint32Array {
  const words = new Uint32Array(4 * mesh.indices.length);
  const numbers = new Float32Array(words.buffer);
  const plain = hasColors(mesh) ? undefined : packColor(cornerColor(mesh, 0));
  mesh.indices.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++)
      numbers[4 * corner + axis] = mesh.positions[3 * vertex + axis];
    words[4 * corner + 3] =
      (plain ?? packColor(cornerColor(mesh, corner))) | ((index % MAX_NUMBERED_MESHES) << 24);
  });
  return words;
}

export function cornerLightWords(mesh: Mesh, isShot: boolean): Uint32Array {
  const words = new Uint32Array(4 * mesh.indices.length);
  const packAll = (withBounced: boolean): Uint32Array =>
    new Uint32Array(mesh.light ? mesh.positions.length / 3 : 0).map((_, vertex) =>
      packRadiance(radianceOf(mesh, vertex, withBounced)),
    );
  const [whole, direct] = [packAll(true), packAll(!isShot)];
  const kind = !mesh.light ? GLOWING : isShot ? AWAITS_SHOOTING : LIT;
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    areaNormal(mesh.positions, mesh.indices, triangle, normal);
    const facing = normalize(vectorAt(normal, 0)).reduce(
      (word, part, axis) => word | (Math.round(511.5 + 511 * part) << (10 * axis)),
      0,
    );
    const glow = mesh.light ? undefined : packRadiance(emissionOf(mesh, triangle));
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const vertex = mesh.indices[corner];
      words.set([glow ?? whole[vertex], glow ?? direct[vertex], facing, kind], 4 * corner);
    }
  }
  return words;
}
