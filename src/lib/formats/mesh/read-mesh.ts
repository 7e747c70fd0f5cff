import { baseName, extensionOf, siblingPath } from '$lib/core/paths';
import type { Mesh } from '$lib/mesh/mesh';
import { leadingBytes, parseFile, recognize, type ReadFile } from '../files';
import { decodeText } from '../text';
import { readObj } from './obj';
import { readPly } from './ply';
import type { MeshReader } from './source';
import { isWholeBinaryStl, readStl } from './stl';

const readGltf: MeshReader = async (source) => (await import('./gltf')).readGltf(source);

/** The content decides, since files get renamed; the extension settles what it leaves open. */
function chooseReader(bytes: Uint8Array, extension: string): MeshReader {
  if (leadingBytes(bytes, 4) === 'glTF') return readGltf;
  if (isWholeBinaryStl(bytes)) return readStl;
  const { text } = decodeText(bytes.subarray(0, 256));
  if (/^(ï»¿)?\s*ply\s/i.test(text)) return readPly;
  if (/^\s*solid\b/i.test(text)) return readStl;

  const found = recognize(bytes);
  if (extension === 'stl' && (!found || found === 'binary data')) return readStl;
  if (found) throw new Error(`It is ${found}, not an OBJ, STL, PLY or glTF mesh.`);
  if (extension === 'gltf' || /^\s*\{/.test(text)) return readGltf;
  if (extension === 'ply') throw new Error('It is not a PLY file: those start with "ply".');
  if (extension === 'glb') throw new Error('It is not a GLB file: those start with "glTF".');
  return readObj;
}

export function readMesh(
  readFile: ReadFile,
  path: string,
): Promise<{ mesh: Mesh; warnings: string[] }> {
  return parseFile(readFile, path, async (bytes) => {
    const warnings: string[] = [];
    const mesh = await chooseReader(
      bytes,
      extensionOf(path.replace(/\.gz$/i, '')),
    )({
      bytes,
      // Exporters write paths from their own machine, so the bare name is tried as well.
      readSibling: async (name) =>
        (await readFile(siblingPath(path, name))) ??
        (name === baseName(name) ? undefined : readFile(siblingPath(path, baseName(name)))),
      warn: (message) => warnings.push(message),
    });
    return { mesh, warnings };
  });
}
