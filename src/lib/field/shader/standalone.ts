/** A field as one shader file that needs nothing else: its numbers, and any mesh or measured distances, are written into it. */
import { boxCenter, boxSize, growBox, length, longestSide, vectorOf } from '$lib/core/geometry';
import { formatCount } from '$lib/core/words';
import { boundsOf, extentOf, framedBox } from '../bounds';
import baked from '$shaders/export/baked.wgsl?raw';
import picture from '$shaders/export/picture.wgsl?raw';
import { wgslFloat as float } from '../expression/wgsl';
import { atlasWordsOf, createField, isInterpolated, type Field } from '../field';
import { octreeKind } from '../kinds/octree';
import { lookupOf } from '../program';
import type { Values } from '../values';
import { compileFlat } from './compile';

/** Drivers keep constants in about this many vectors. */
const MAX_VECTORS = 4096;
/** For all of a field's meshes and measured distances together. */
const BAKED_SAMPLES = 32 ** 3;

const constantArray = (name: string, type: string, vectors: readonly string[]): string =>
  `const ${name} = array<${type}, ${vectors.length}>(\n${vectors.map((each) => `  ${type}(${each}),\n`).join('')});\n`;

const inFours = (words: readonly string[]): string[] =>
  Array.from({ length: words.length / 4 }, (_, at) => words.slice(4 * at, 4 * at + 4).join(', '));

/** Writes the grid into `bytes` from `first` on, and returns what baked.wgsl reads in place of an octree's values. */
function bake(
  shape: Field,
  side: number,
  bytes: Uint8Array,
  first: number,
): Values<typeof octreeKind.values> {
  const bounds = shape.octree?.bounds ?? boundsOf(shape);
  const box = growBox(bounds, 0.12 * longestSide(bounds));
  const [size, sample] = [boxSize(box), lookupOf(shape)!];
  for (let at = 0; at < side ** 3; at++) {
    const point = vectorOf(
      (axis) => box.min[axis] + (size[axis] * (Math.floor(at / side ** axis) % side)) / (side - 1),
    );
    const share = sample(...point) / length(size);
    bytes[first + at] = Math.round(
      127.5 + 127.5 * Math.sign(share) * Math.sqrt(Math.min(Math.abs(share), 1)),
    );
  }
  return {
    ...{ origin: box.min, size: first, margins: size, radius: length(size) },
    ...{ levels: 0, gridLevel: 0, colorOffset: 0, firstBlock: 0 },
  };
}

const sampledIn = (field: Field): Field[] =>
  isInterpolated(field) ? [field] : field.children.flatMap(sampledIn);

const hasLattice = (field: Field): boolean =>
  (field.words !== undefined && !isInterpolated(field)) || field.children.some(hasLattice);

interface Standalone {
  readonly code: string;
  /** If it holds meshes or measured distances, the side of the grid that each was reduced to. */
  readonly bakedSide?: number;
}

/** Defines `fieldDistance`, `fieldSurface` and `picture`. */
function fieldFunctions(field: Field): Standalone {
  if (hasLattice(field)) {
    throw new Error(
      'A terrain or a volume has too many samples for a shader. Make it a mesh, and that an octree.',
    );
  }
  const sampled = [...new Map(sampledIn(field).map((shape) => [atlasWordsOf(shape), shape]))];
  const side = Math.floor(Math.cbrt(BAKED_SAMPLES / (sampled.length || 1)));
  const bytes = new Uint8Array(16 * Math.ceil((sampled.length * side ** 3) / 16));
  const values = new Map(
    sampled.map(([words, shape], index) => [words, bake(shape, side, bytes, index * side ** 3)]),
  );
  const withGrids = (part: Field): Field =>
    isInterpolated(part)
      ? createField(octreeKind, values.get(atlasWordsOf(part))!)
      : { ...part, children: part.children.map(withGrids) };
  const { code, numbers } = compileFlat(withGrids(field));
  if (numbers.length > 4 * MAX_VECTORS) {
    throw new Error(
      `Its ${formatCount(field.shapeCount)} shapes are too many for one shader's constants. Export a mesh, or fewer copies.`,
    );
  }

  const extent = framedBox(extentOf(field));
  const grid = [...new Uint32Array(bytes.buffer)].map((word) => `${word}u`);
  const parts = [
    `const CENTER = vec3f(${boxCenter(extent).map(float).join(', ')});`,
    `const RADIUS = ${float(length(boxSize(extent)) / 2)};`,
    `// A step of fieldDistance(p) / STEEPNESS never passes through a surface.\nconst STEEPNESS = ${float(field.lipschitzBound)};\n`,
    constantArray('NUMBERS', 'vec4f', inFours([...numbers].map(float))),
    ...(sampled.length > 0
      ? [`const BAKED_SIDE = ${side}u;`, constantArray('BAKED', 'vec4u', inFours(grid))]
      : []),
    'fn numbers(at: u32) -> vec4f {\n  return NUMBERS[at];\n}\n',
    ...(code.includes('listRow(')
      ? ['fn listRow(at: u32) -> vec4f {\n  return NUMBERS[at];\n}\n']
      : []),
    code.replace(octreeKind.wgsl!.helpers!, () => baked),
    picture,
  ];
  // Comments that point into this project's source mean nothing in the user's file.
  const text = parts.join('\n').replace(/^(\/\/.*\n)*\/\/.*src\/lib.*\n(\/\/.*\n)*/gm, '');
  return { code: text, bakedSide: sampled.length > 0 ? side : undefined };
}

const WGSL_ENTRIES = `
// Draw three vertices into a square target, with no buffers or bindings.
struct Corner {
  @builtin(position) position: vec4f,
  @location(0) screen: vec2f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let screen = 4 * vec2f(f32(index & 1), f32(index >> 1)) - 1;
  return Corner(vec4f(screen, 0, 1), screen);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  return vec4f(picture(corner.screen, 0), 1);
}
`;

const MAIN_IMAGE = `
void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 screen = (2.0 * fragCoord - iResolution.xy) / iResolution.y;
    fragColor = vec4(picture(screen, 0.3 * iTime - 6.28 * iMouse.x / iResolution.x), 1.0);
}
`;

const HEADING =
  '// A signed distance field from Fieldwork. fieldDistance(p) is negative inside it.\n\n';

export function standaloneWgsl(field: Field): Standalone {
  const functions = fieldFunctions(field);
  return { ...functions, code: HEADING + functions.code + WGSL_ENTRIES };
}

/** The same functions in GLSL ES 3.00, with a `mainImage` in place of the entry points. */
export async function shadertoyGlsl(field: Field): Promise<Standalone> {
  const { translateToGlsl } = await import('$lib/gpu/translate');
  const wgsl = standaloneWgsl(field);
  const [glsl] = await translateToGlsl(
    wgsl.code,
    [{ stage: 'fragment', entryPoint: 'fragment' }],
    false,
  );
  const body = glsl
    .slice(0, glsl.indexOf('void main()'))
    .replace(
      /^(#version|precision|smooth in|layout\(location).*\n|^struct Corner \{[^}]*\};\n/gm,
      '',
    );
  return { ...wgsl, code: `${HEADING}${body.trim()}\n${MAIN_IMAGE}` };
}
