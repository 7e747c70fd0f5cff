/** The GPU code on a bare page, for tests and benchmarks that need no editor. */
import { withoutConditionals } from '$lib/gpu/branchless';
import { computeOn } from '$lib/gpu/compute';
import '$nodes/registry';
import * as twgl from 'twgl.js';
import { runToEnd } from '$lib/core/slices';
import { distancesOnGrid } from '$lib/field/bulk/grid';
import { distancesAt } from '$lib/field/bulk/points';
import { compileFlat } from '$lib/field/shader/compile';
import { compilePruned } from '$lib/field/shader/compile-pruned';
import { createBackend } from '$lib/gpu/create-backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { requestAdapter, requestDevice } from '$lib/gpu/device';
import { buildBvh } from '$lib/mesh/bvh/build';
import { createNearestKernel } from '$lib/mesh/bvh/nearest-kernel';
import { Renderer } from '$lib/render/renderer';
import { fieldShader, FULL_SCREEN, readsUniforms } from '$lib/render/shaders';
import { takeSnapshot } from '$lib/render/snapshot';

const backend = createBackend(document.createElement('canvas'));
const renderers = backend.then((each) => ({
  usual: new Renderer(each),
  flat: new Renderer(each, () => false),
  pruned: new Renderer(each, () => true),
}));

const SAMPLER = `
var points: texture_2d<u32>;
var atlas: texture_2d<u32>;
fn atlasTexel(index: u32) -> vec4u { return textureLoad(atlas, dataPlace(index), 0); }
@fragment fn fragment(point: ScreenPoint) -> @location(0) vec2u {
  let p = bitcast<vec3f>(textureLoad(points, vec2u(point.pixel.xy), 0).xyz);
  return bitcast<vec2u>(vec2f(fieldDistance(p), fieldSurface(p).distance));
}`;

const harness = {
  /** For each point, the distance from the field's two shader functions. With a band, it is pruned. */
  sample: (field, points, band) =>
    harness.sampleCompiled(
      band ? runToEnd(compilePruned(field, band, 20 ** 3)) : compileFlat(field),
      points,
    ),

  async sampleCompiled(compiled, points) {
    const gpu = await backend;
    const program = await gpu.createProgram({
      code: FULL_SCREEN + fieldShader(compiled) + SAMPLER,
      formats: ['rg32uint'],
    });
    const texture = (arrays) => new DataTexture(gpu).holding(arrays, asWords);
    const bindings = {
      points: texture([Float32Array.from(points.flatMap((point) => [...point, 0]))]),
      atlas: texture(compiled.atlas),
      pruneGrid: compiled.pruning?.grid,
      pruneLists: compiled.pruning && texture([compiled.pruning.lists]),
      fieldNumbers: readsUniforms(compiled) ? compiled.numbers : texture([compiled.numbers]),
    };
    const target = gpu.createTarget([points.length, 1], ['rg32uint']);
    gpu.run({ target, draws: [{ program, bindings }] });
    const values = new Float32Array((await gpu.read(target, 0, [0, 0], target.size)).buffer);
    return points.map((_, index) => [values[2 * index], values[2 * index + 1]]);
  },

  march: async (...values) => (await import('./march')).march(await backend, ...values),

  refine: async (...values) =>
    (await import('./refine')).refine((await renderers).usual, ...values),

  async nearest(positions, indices, points) {
    const kernel = await createNearestKernel(
      await requestDevice(await requestAdapter()),
      buildBvh(positions, indices),
    );
    return (await kernel.findNearest(points)).offsets;
  },

  /** From the field's two compute kernels. */
  async sampleInBulk(field, points, grid) {
    const device = await requestDevice(await requestAdapter());
    return [
      await distancesAt(field, points, () => {}, device),
      await distancesOnGrid(field, grid, () => {}, device),
    ];
  },

  /** Draws a shader that has the entry points `vertex` and `fragment` and no bindings. */
  async drawWgsl(code, side) {
    const gpu = await backend;
    const target = gpu.createTarget([side, side], ['rgba8unorm']);
    gpu.run({
      target,
      draws: [
        { program: await gpu.createProgram({ code, formats: ['rgba8unorm'] }), bindings: {} },
      ],
    });
    const data = new Uint8Array((await gpu.read(target, 0, [0, 0], target.size)).buffer);
    return { data, width: side, height: side, channels: 4 };
  },

  /** Draws a `mainImage` inside the frame that Shadertoy puts round it. */
  drawShadertoy(code, side) {
    const gl = new OffscreenCanvas(side, side).getContext('webgl2');
    const sources = [
      'void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 1 - 2 * (gl_VertexID & 2), 0, 1); }',
      `uniform vec3 iResolution; uniform float iTime; uniform vec4 iMouse; out vec4 shown;\n${code}
       void main() { mainImage(shown, vec2(gl_FragCoord.x, iResolution.y - gl_FragCoord.y)); }`,
    ].map((source) => `#version 300 es\nprecision highp float;\nprecision highp int;\n${source}`);
    // SwiftShader would take minutes over the conditionals.
    const info = twgl.createProgramInfo(gl, sources.map(withoutConditionals), (message) => {
      throw new Error(message.slice(-600));
    });
    gl.useProgram(info.program);
    twgl.setUniforms(info, { iResolution: [side, side, 1] });
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const data = new Uint8Array(4 * side * side);
    gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return { data, width: side, height: side, channels: 4 };
  },

  drawGlb: async (...values) => (await import('./three')).drawGlb(...values),

  timeFlight: async (...values) =>
    (await import('./flight')).timeFlight((await renderers).usual, ...values),

  timeEdits: async (...values) => (await import('./edits')).timeEdits(...values),

  evaluateAfresh: async (...values) => (await import('./graphs')).evaluateAfresh(...values),

  /** Where `auto` runs a job, and how often it waited to decide. */
  async choose(job) {
    const waits = globalThis.gpuWaits;
    const { ranOn } = await computeOn('auto', job, async () => {});
    return [ranOn, globalThis.gpuWaits - waits];
  },

  async drawNodes(nodes, view, samples, files) {
    const scene = await (await import('./graphs')).sceneOfNodes(nodes, files);
    return harness.draw({ ...view, scene }, samples);
  },

  async draw(view, samples = 1, way = 'usual') {
    const { pixels, size, frameMs } = await takeSnapshot((await renderers)[way], view, samples);
    return { data: pixels, width: size[0], height: size[1], channels: 4, frameMs };
  },
};

/** Each feature adds the functions that its `harness.ts` exports. */
const features = import.meta.glob('../../features/*/harness.ts', { eager: true });

window.harness = Object.assign(harness, ...Object.values(features));
