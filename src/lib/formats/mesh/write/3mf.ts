/** One object with its colours, standing on the corner of the build plate as the format asks. */
import { linearToSrgb } from '$lib/core/color';
import { clamp, scale, subtract, type Vector } from '$lib/core/geometry';
import { stemOf } from '$lib/core/paths';
import { cornerColor, hasColors, mapPositions, meshBounds, type Mesh } from '$lib/mesh/mesh';
import { edgeFaults } from '$lib/mesh/soundness/soundness';
import { weld } from '$lib/mesh/topology';
import { zipFiles } from '../../zip';
import { roundKeepingShape } from '../single-precision';
import {
  encode,
  encodeLines,
  precisionWarnings,
  type WriteOptions,
  type WrittenMesh,
} from './writer';

/** By their lengths in metres. */
const UNIT_NAMES = new Map([
  [0.001, 'millimeter'],
  [0.01, 'centimeter'],
  [1, 'meter'],
  [0.0254, 'inch'],
  [0.3048, 'foot'],
]);

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>';
const MODEL_PATH = '3D/3dmodel.model';

const CONTENT_TYPES = `${PROLOGUE}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`;

const RELATIONSHIPS = `${PROLOGUE}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/${MODEL_PATH}" Id="rel0" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`;

const escapeXml = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Slicers read single precision, which nine digits give back exactly. Most numbers need fewer. */
function singleText(value: number): string {
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

interface Palette {
  /** 0xRRGGBB in sRGB. */
  readonly colors: readonly number[];
  readonly byCorner: Uint32Array;
}

function paletteOf(mesh: Mesh): Palette {
  const numbers = new Map<number, number>();
  const byCorner = mesh.indices.map((_, corner) => {
    const packed = cornerColor(mesh, corner).reduce(
      (sum, channel) => 256 * sum + Math.round(255 * linearToSrgb(clamp(channel, 0, 1))),
      0,
    );
    if (!numbers.has(packed)) numbers.set(packed, numbers.size);
    return numbers.get(packed)!;
  });
  return { colors: [...numbers.keys()], byCorner };
}

/** The first colour is the object's, which a triangle need not repeat. */
function colorAttributes({ byCorner }: Palette, corner: number): string {
  const [a, b, c] = [byCorner[corner], byCorner[corner + 1], byCorner[corner + 2]];
  if (a !== b || a !== c) return ` pid="2" p1="${a}" p2="${b}" p3="${c}"`;
  return a === 0 ? '' : ` pid="2" p1="${a}"`;
}

function* meshLines(
  positions: Float32Array,
  indices: Uint32Array,
  palette?: Palette,
): Generator<string> {
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  for (const vertex of indices) numbers[vertex] = 0;
  yield '<mesh>\n<vertices>';
  for (let vertex = 0, count = 0; vertex < numbers.length; vertex++) {
    if (numbers[vertex] < 0) continue;
    numbers[vertex] = count++;
    const [x, y, z] = [0, 1, 2].map((axis) => singleText(positions[3 * vertex + axis]));
    yield `<vertex x="${x}" y="${y}" z="${z}"/>`;
  }
  yield '</vertices>\n<triangles>';
  for (let corner = 0; corner < indices.length; corner += 3) {
    const [a, b, c] = [0, 1, 2].map((each) => numbers[indices[corner + each]]);
    // The format forbids a triangle that is a line.
    if (a === b || b === c || c === a) continue;
    yield `<triangle v1="${a}" v2="${b}" v3="${c}"${palette ? colorAttributes(palette, corner) : ''}/>`;
  }
  yield '</triangles>\n</mesh>';
}

interface Model {
  readonly name: string;
  readonly unit: string;
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly palette?: Palette;
  readonly shift: Vector;
}

function* modelLines({ name, unit, positions, indices, palette, shift }: Model): Generator<string> {
  yield PROLOGUE;
  yield `<model unit="${unit}" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">`;
  yield '<metadata name="Application">Fieldwork</metadata>\n<resources>';
  if (palette) {
    yield '<m:colorgroup id="2">';
    for (const color of palette.colors)
      yield `<m:color color="#${color.toString(16).padStart(6, '0').toUpperCase()}FF"/>`;
    yield '</m:colorgroup>';
  }
  yield `<object id="1" type="model" name="${escapeXml(name)}"${palette ? ' pid="2" pindex="0"' : ''}>`;
  yield* meshLines(positions, indices, palette);
  yield '</object>\n</resources>\n<build>';
  yield `<item objectid="1" transform="1 0 0 0 1 0 0 0 1 ${shift.join(' ')}"/>`;
  yield '</build>\n</model>';
}

export function write3mf(mesh: Mesh, options: WriteOptions): WrittenMesh {
  const { name, meters = 0.001 } = options;
  const unit = UNIT_NAMES.get(meters);
  if (!unit)
    return write3mf(
      mapPositions(mesh, (point) => scale(point, meters)),
      { ...options, meters: 1 },
    );
  const rounding = roundKeepingShape(mesh);
  const { positions } = rounding;
  // A slicer joins triangles by their vertices' numbers alone. Closed shells that only touch must stay apart.
  const indices = edgeFaults(mesh).open > 0 ? weld(positions, mesh.indices) : mesh.indices;
  const offset = meshBounds(mesh).min;
  const model = modelLines({
    name: stemOf(name),
    unit,
    positions,
    indices,
    palette: hasColors(mesh) ? paletteOf(mesh) : undefined,
    shift: subtract(rounding.offset, offset),
  });
  const bytes = zipFiles([
    { name: '[Content_Types].xml', bytes: encode(CONTENT_TYPES) },
    { name: '_rels/.rels', bytes: encode(RELATIONSHIPS) },
    { name: MODEL_PATH, bytes: encodeLines(model) },
  ]);
  return { bytes, warnings: precisionWarnings(rounding), offset };
}
