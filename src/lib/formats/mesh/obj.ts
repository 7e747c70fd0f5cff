/** Wavefront OBJ: vertices, their colours, faces, and the colours of MTL materials. */
import { srgbToLinear } from '$lib/core/color';
import { vectorOf } from '$lib/core/geometry';
import { listWords, quote } from '$lib/core/words';
import { MeshBuilder } from '$lib/mesh/builder';
import type { Mesh } from '$lib/mesh/mesh';
import { decodeText, parseCoordinate } from '../text';
import { parseMtl } from './mtl';
import type { MeshSource } from './source';
import { forEachStatement } from './statements';

function addVertex(builder: MeshBuilder, words: string[]): void {
  const [x, y, z] = vectorOf((axis) => parseCoordinate(words[axis]));
  if (Number.isNaN(x + y + z)) throw new Error('a vertex needs three numbers');
  const vertex = builder.addVertex(x, y, z);
  if (words.length < 6) return;
  const color = vectorOf((channel) => parseCoordinate(words[3 + channel]) || 0);
  const white = Math.max(...color) > 1.001 ? 255 : 1;
  builder.setColor(
    vertex,
    vectorOf((channel) => srgbToLinear(color[channel] / white)),
  );
}

function addFace(builder: MeshBuilder, words: string[]): void {
  const vertices = words.map((word) => {
    const slash = word.indexOf('/');
    const number = Number(slash < 0 ? word : word.slice(0, slash));
    if (!Number.isInteger(number) || number === 0 || number < -builder.vertexCount) {
      throw new Error(`${quote(word)} is not the number of a vertex`);
    }
    return number > 0 ? number - 1 : builder.vertexCount + number;
  });
  builder.addPolygon(vertices);
}

/** One statement can name several libraries, or one with spaces in its name. */
async function readLibraries(source: MeshSource, words: string[]): Promise<Uint8Array[]> {
  const names = words.every((word) => /\.mtl$/i.test(word)) ? words : [words.join(' ')];
  const libraries: Uint8Array[] = [];
  for (const name of names) {
    const bytes = await source.readSibling(name.replace(/^"|"$/g, ''));
    if (bytes) libraries.push(bytes);
    else source.warn(`The material file ${name} is missing, so its colours are not used.`);
  }
  return libraries;
}

export async function readObj(source: MeshSource): Promise<Mesh> {
  const builder = new MeshBuilder();
  const materials = new Map<string, number>();
  const libraries = new Map<string, string[]>();
  const skipped = new Set<string>();
  let lastFaceIsShort = false;

  forEachStatement(decodeText(source.bytes).text, (keyword, words) => {
    lastFaceIsShort = keyword === 'f' && words.length < 3;
    if (lastFaceIsShort) skipped.add('faces with fewer than three corners');
    if (keyword === 'v') addVertex(builder, words);
    else if (keyword === 'f' || keyword === 'fo') addFace(builder, words);
    else if (keyword === 'surf') skipped.add('free-form surfaces');
    else if (keyword === 'mtllib') libraries.set(words.join(' '), words);
    else if (keyword === 'usemtl') {
      const name = words.join(' ');
      builder.material = materials.get(name) ?? builder.addMaterial();
      materials.set(name, builder.material);
    }
  });
  if (lastFaceIsShort) throw new Error('It ends in the middle of a face: the file is cut short.');
  if (builder.vertexCount === 0) throw new Error('It has no vertices, so it is not an OBJ mesh.');
  if (skipped.size > 0) source.warn(`Its ${listWords([...skipped])} were left out.`);

  for (const words of materials.size > 0 ? libraries.values() : []) {
    for (const bytes of await readLibraries(source, words)) {
      for (const [name, material] of parseMtl(bytes, source.warn)) {
        const index = materials.get(name);
        if (index !== undefined) builder.describeMaterial(index, material);
      }
    }
  }
  return builder.finish();
}
