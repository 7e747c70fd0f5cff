/** Writers of meshes. Vertices stay shared, so a closed mesh stays closed for whatever reads it. */
import { extensionOf } from '$lib/core/paths';
import { listWords, quote } from '$lib/core/words';
import type { Mesh } from '$lib/mesh/mesh';
import { writeGlb } from './write/glb';
import { writeObj } from './write/obj';
import { writePly } from './write/ply';
import { writeStl } from './write/stl';
import type { WriteOptions, WrittenMesh } from './write/writer';

type Writer = (mesh: Mesh, options: WriteOptions) => WrittenMesh | Promise<WrittenMesh>;

const WRITERS = new Map<string, Writer>([
  ['stl', writeStl],
  ['obj', writeObj],
  ['ply', writePly],
  ['glb', writeGlb],
]);

/** In the format that the name's extension gives. */
export async function writeMesh(
  mesh: Mesh,
  name: string,
  options: WriteOptions,
): Promise<WrittenMesh> {
  const write = WRITERS.get(extensionOf(name));
  if (write) return write(mesh, options);
  const known = listWords(
    [...WRITERS.keys()].map((extension) => `.${extension}`),
    'or',
  );
  throw new Error(`The file's name must end in ${known}, and ${quote(name)} does not.`);
}
