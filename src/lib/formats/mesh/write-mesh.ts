/** Writers of meshes. Vertices stay shared where the format allows, so a closed mesh stays closed for whatever reads it. */
import { extensionOf } from '$lib/core/paths';
import { listWords, quote } from '$lib/core/words';
import { mapPositions, type Mesh } from '$lib/mesh/mesh';
import { write3mf } from './write/3mf';
import { writeObj } from './write/obj';
import { writePly } from './write/ply';
import { writeStl } from './write/stl';
import { heldPartOf, type Extras } from './write/extras';
import type { WriteOptions, WrittenMesh } from './write/writer';

interface Format {
  write(mesh: Mesh, options: WriteOptions): WrittenMesh | Promise<WrittenMesh>;
  /** The axis that its usual readers take to point up. */
  readonly up: 'y' | 'z';
  /** The unit that its readers take its numbers to be in, if they agree on one. */
  readonly meters?: number;
  readonly holds?: Extras;
}

const writeGlb: Format['write'] = async (mesh, options) =>
  (await import('./write/glb')).writeGlb(mesh, options);

const FORMATS = new Map<string, Format>([
  ['stl', { write: writeStl, up: 'z', meters: 0.001 }],
  ['obj', { write: writeObj, up: 'y', holds: 'maps' }],
  ['ply', { write: writePly, up: 'y' }],
  ['glb', { write: writeGlb, up: 'y', meters: 1, holds: 'levels' }],
  ['3mf', { write: write3mf, up: 'z' }],
]);

export interface ExportOptions extends Omit<WriteOptions, 'name'> {
  readonly up?: 'y' | 'z' | 'auto';
  readonly scale?: number;
}

function formatOf(name: string): Format {
  const format = FORMATS.get(extensionOf(name));
  if (format) return format;
  const known = listWords(
    [...FORMATS.keys()].map((extension) => `.${extension}`),
    'or',
  );
  throw new Error(`The file's name must end in ${known}, and ${quote(name)} does not.`);
}

/** In the format that the name's extension gives. */
export async function writeMesh(
  mesh: Mesh,
  name: string,
  { up = 'y', scale = 1, meters, recenter, names }: ExportOptions,
): Promise<WrittenMesh> {
  const format = formatOf(name);
  const factor = scale * (meters && format.meters ? meters / format.meters : 1);
  const hasZUp = (up === 'auto' ? format.up : up) === 'z';
  const placed =
    hasZUp || factor !== 1
      ? mapPositions(mesh, ([x, y, z]) =>
          hasZUp ? [factor * x, -factor * z, factor * y] : [factor * x, factor * y, factor * z],
        )
      : mesh;
  const kept = heldPartOf(placed, format.holds);
  const options = { name, names, recenter, meters: meters && (format.meters ?? meters) };
  const written = await format.write(kept.mesh, options);
  return { ...written, warnings: [...(written.warnings ?? []), ...kept.warnings] };
}
