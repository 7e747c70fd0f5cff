/** The container of a PLY file: its header, and the values that follow in text or binary. */
import { quote } from '$lib/core/words';
import { leadingBytes } from '../files';
import { decodeText, parseCoordinate } from '../text';

export interface ScalarType {
  readonly bytes: number;
  /** The value that stands for full brightness in a colour of this type. */
  readonly white: number;
  read(view: DataView, at: number, littleEndian: boolean): number;
}

const TYPES: Readonly<Record<string, ScalarType>> = {
  'char int8': { bytes: 1, white: 127, read: (view, at) => view.getInt8(at) },
  'uchar uint8': { bytes: 1, white: 255, read: (view, at) => view.getUint8(at) },
  'short int16': { bytes: 2, white: 255, read: (view, at, little) => view.getInt16(at, little) },
  'ushort uint16': {
    bytes: 2,
    white: 65535,
    read: (view, at, little) => view.getUint16(at, little),
  },
  'int int32': { bytes: 4, white: 255, read: (view, at, little) => view.getInt32(at, little) },
  'uint uint32': { bytes: 4, white: 255, read: (view, at, little) => view.getUint32(at, little) },
  'float float32': { bytes: 4, white: 1, read: (view, at, little) => view.getFloat32(at, little) },
  'double float64': { bytes: 8, white: 1, read: (view, at, little) => view.getFloat64(at, little) },
};

export interface PlyProperty {
  readonly name: string;
  readonly type: ScalarType;
  /** Present for a list. */
  readonly lengthType?: ScalarType;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

/** Gives the next value, or undefined at the end of the file. */
export type NextValue = (type: ScalarType) => number | undefined;

function scalarType(name = ''): ScalarType {
  const key = Object.keys(TYPES).find((names) => names.split(' ').includes(name));
  if (!key) throw new Error(`Its header has the unknown type ${quote(name)}.`);
  return TYPES[key];
}

function parseHeader(header: string): { format: string; elements: PlyElement[] } {
  const elements: PlyElement[] = [];
  let format = '';
  for (const line of header.toLowerCase().split(/[\r\n]+/)) {
    const [keyword, ...words] = line.trim().split(/\s+/);
    if (keyword === 'format') format = words[0] ?? '';
    if (keyword === 'element') {
      if (!/^\d+$/.test(words[1])) throw new Error(`Its header is damaged at ${quote(line)}.`);
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword === 'property') {
      elements
        .at(-1)
        ?.properties.push(
          words[0] === 'list'
            ? { name: words[3], type: scalarType(words[2]), lengthType: scalarType(words[1]) }
            : { name: words[1], type: scalarType(words[0]) },
        );
    }
  }
  return { format, elements };
}

function textValues(body: string): NextValue {
  const words = /\S+/g;
  return () => {
    const word = words.exec(body)?.[0];
    if (word === undefined) return undefined;
    const value = parseCoordinate(word);
    // Scanners write "nan" for a normal or a quality that they lack.
    if (Number.isNaN(value) && !/nan|inf|#ind/i.test(word)) {
      throw new Error(`It has ${quote(word)} where a number belongs.`);
    }
    return value;
  };
}

function binaryValues(body: Uint8Array, littleEndian: boolean): NextValue {
  const view = new DataView(body.buffer, body.byteOffset, body.byteLength);
  let at = 0;
  return (type) => {
    at += type.bytes;
    return at > body.length ? undefined : type.read(view, at - type.bytes, littleEndian);
  };
}

const MAX_HEADER_BYTES = 65536;
const END_OF_HEADER = /^[ \t]*end_header[ \t]*(?=[\r\n])/im;

export function openPly(bytes: Uint8Array): { elements: PlyElement[]; next: NextValue } {
  const raw = leadingBytes(bytes, MAX_HEADER_BYTES);
  const isBinary = /^\s*format\s+binary/im.test(raw);
  const text = isBinary ? raw : decodeText(bytes).text;
  const end = END_OF_HEADER.exec(text);
  if (!end) throw new Error('It is cut short: its header has no "end_header".');
  const { format, elements } = parseHeader(text.slice(0, end.index));
  const bodyStart = end.index + end[0].length;
  if (format === 'ascii') return { elements, next: textValues(text.slice(bodyStart)) };
  if (format !== 'binary_little_endian' && format !== 'binary_big_endian') {
    throw new Error(`Its header has the unknown format ${quote(format)}.`);
  }
  // The data may itself begin with a line feed, so skip just the line end that the header uses.
  const isTwoBytes =
    text.startsWith('\r\n', bodyStart) && text.slice(0, bodyStart).includes('\r\n');
  const body = bytes.subarray(bodyStart + (isTwoBytes ? 2 : 1));
  return { elements, next: binaryValues(body, format === 'binary_little_endian') };
}
