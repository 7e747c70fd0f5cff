import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parseWgsl, validate, writeSpirv } from 'naga-wasm';
import { describe, expect, it } from 'vitest';
import { boundTo, numberBindings } from '$lib/gpu/wgsl/bindings';
import {
  arrayOf,
  f32,
  i32,
  mat3x4f,
  mat4x4f,
  u32,
  vec2f,
  vec3f,
  vec4f,
} from '$lib/gpu/wgsl/layout';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import { LENS } from '$lib/render/lens';
import { LIGHT, STAGE, STEEP_REGION } from '$lib/render/stage';

const [MEMBER_DECORATE, OFFSET, SPIRV_HEADER] = [72, 35, 5];

/** The offsets in bytes that naga's compiler gives to the members of each struct. */
function compiledOffsets(declarations: string): number[][] {
  const module = parseWgsl(numberBindings(declarations).code);
  const words = writeSpirv(module, validate(module));
  const structs = new Map<number, number[]>();
  for (let at = SPIRV_HEADER; at < words.length; at += words[at] >>> 16) {
    const [opcode, struct, , decoration, offset] = words.subarray(at);
    if ((opcode & 0xffff) === MEMBER_DECORATE && decoration === OFFSET)
      structs.set(struct, [...(structs.get(struct) ?? []), offset]);
  }
  return [...structs.values()];
}

const bytesOf = ({ offsets }) => Object.values<number>(offsets).map((words) => 4 * words);

describe('a struct', () => {
  it('has the offsets that a WGSL compiler gives it, whatever its members', () => {
    const plain = fc.constantFrom(f32, u32, i32, vec2f, vec3f, vec4f, mat3x4f, mat4x4f);
    const array = fc.tuple(plain, fc.integer({ min: 1, max: 5 })).map((each) => arrayOf(...each));
    const members = fc.array(fc.oneof(plain, plain, array), { minLength: 1, maxLength: 8 });
    const named = (list) => Object.fromEntries(list.map((each, at) => [`member${at}`, each]));
    fc.assert(
      fc.property(members, members, (first, second) => {
        const inner = defineStruct('Inner', named(first));
        const outer = defineStruct('Outer', named([...second, inner, f32, arrayOf(inner, 2), f32]));
        const offsets = compiledOffsets(`${inner.wgsl}${outer.wgsl}var<storage> whole: Outer;`);
        expect(offsets).toContainEqual(bytesOf(inner));
        expect(offsets).toContainEqual(bytesOf(outer));
      }),
    );
  });

  it('serves as a uniform', () => {
    const uniforms = 'var<uniform> lens: Lens;\nvar<uniform> stage: Stage;';
    const code = LENS.wgsl + LIGHT.wgsl + STEEP_REGION.wgsl + STAGE.wgsl + uniforms;
    for (const struct of [LENS, LIGHT, STEEP_REGION, STAGE])
      expect(compiledOffsets(code)).toContainEqual(bytesOf(struct));
  });

  const RAY = defineStruct('Ray', { id: i32, origin: vec3f, reach: f32, marks: arrayOf(u32, 2) });
  const ray = { marks: [0x7fc0_0001], reach: 4, origin: [1, 2, 3], id: -7 };

  it('puts each member in its place, in whatever order they are given', () => {
    const { buffer } = RAY.packAll([{ ...ray, id: 1 }, ray]);
    expect(buffer.byteLength).toBe(96);
    expect(new Int32Array(buffer)[12]).toBe(-7);
    expect([...new Float32Array(buffer, 64, 4)]).toEqual([1, 2, 3, 4]);
    expect([...new Uint32Array(buffer, 80, 2)]).toEqual([0x7fc0_0001, 0]);
  });

  it.each([
    ['Ray lacks its member reach', { ...ray, reach: undefined }],
    ['Ray has no member raech', { ...ray, raech: 4 }],
    ['A vec3f is not 2 numbers', { ...ray, origin: [1, 2] }],
    ['An array<u32, 2> has no room for 3', { ...ray, marks: [1, 2, 3] }],
  ])('says: %s', (message, values) => {
    expect(() => RAY.pack(values)).toThrow(message);
  });

  it('is read from texels only if it fills them', () => {
    expect(() => declareRecord(defineStruct('Pair', { both: vec2f }), 'fetch')).toThrow('texels');
  });
});

describe('bindings', () => {
  it('are numbered across the parts of a shader, and other variables are left alone', () => {
    const { code, bindings } = numberBindings(`
var<uniform> scale: vec4f;
var<private> seed: u32;
var words: texture_2d<u32>;
var<storage> given: array<f32>;
var<workgroup> total: u32;
var<storage, read_write> found: array<f32>;
var colors: texture_2d<f32>;
fn own() {
  var count: u32;
}`);
    expect(bindings.map(({ slot, name, type }) => `${slot} ${name} ${type}`)).toEqual([
      '0 scale uniform',
      '1 words uint',
      '2 given read-only-storage',
      '3 found storage',
      '4 colors float',
    ]);
    expect(code).toContain('@group(0) @binding(3) var<storage, read_write> found');
    expect(() => validate(parseWgsl(code))).not.toThrow();
  });

  it('name the one that is missing', () => {
    expect(() => boundTo({ lens: 1 }, 'stage')).toThrow("the shader's stage");
  });
});

describe('the source', () => {
  const filesIn = (folder: string, extension: string) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith(extension))
      .map((path) => ({ path, text: readFileSync(`${folder}/${path}`, 'utf8') }));
  const shaders = filesIn('shaders', '.wgsl');
  const scripts = filesIn('src/lib', '.ts');
  const features = readdirSync('src/lib/features');
  const found = (files, pattern: RegExp): string[] =>
    files.flatMap(({ path, text }) =>
      [...text.matchAll(pattern)].map(([all]) => `${path}: ${all}`),
    );
  const namesIn = (text: string): string[] =>
    [...text.matchAll(/\bconst (\w+|\[[^\]]*\]|\{[^}]*\})/g)].flatMap(
      ([, declared]) => declared.match(/\b[A-Z][A-Z\d_]+\b/g) ?? [],
    );

  /** A feature's shaders go with its own code, and all shaders with the code that draws. */
  function scriptsNear(shader: string) {
    const area = shader.split(/[\\/]/)[0];
    const own = features.includes(area) ? `features.${area}` : 'field|mesh';
    return scripts.filter(({ path }) =>
      new RegExp(`^(${own}|core|gpu|scene|render)\\b`).test(path),
    );
  }

  it('declares no constant in both languages', () => {
    const twice = shaders.flatMap((shader) =>
      scriptsNear(shader.path).flatMap((script) =>
        namesIn(script.text)
          .filter((name) => namesIn(shader.text).includes(name))
          .map((name) => `${name} in ${shader.path} and ${script.path}`),
      ),
    );
    expect(twice, 'Hand it over with declareConstants, or rename one.').toEqual([]);
  });

  it('numbers no binding by hand', () => {
    expect(found([...shaders, ...scripts], /@binding\(\d+\)/g)).toEqual([]);
  });

  it('gives every uniform a struct, and declares no buffer’s struct in a shader', () => {
    const own = shaders.flatMap(({ text }) => text.match(/(?<=^struct )\w+/gm) ?? []).join('|');
    expect(found(shaders, /^var<uniform> \w+: [a-z].*/gm)).toEqual([]);
    expect(found(shaders, new RegExp(`^var<(uniform|storage).*\\b(${own})\\b`, 'gm'))).toEqual([]);
  });
});
