/** The GPU code on a bare page, for tests and benchmarks that need no editor. */
import { buildOctree } from '$lib/field/octree/build';
import { compileField } from '$lib/field/shader/compile';
import { createBackend } from '$lib/gpu/create-backend';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { requestAdapter, requestDevice } from '$lib/gpu/device';
import { buildBvh } from '$lib/mesh/bvh/build';
import { createNearestKernel } from '$lib/mesh/bvh/nearest-kernel';
import { Renderer } from '$lib/render/renderer';
import { fieldShader, fitsUniforms } from '$lib/render/shaders';
import { takeSnapshot } from '$lib/render/snapshot';
import data from '$shaders/render/data.wgsl?raw';
import screen from '$shaders/render/screen.wgsl?raw';

const backend = createBackend(document.createElement('canvas'));
const renderer = backend.then((each) => new Renderer(each));

const SAMPLER = `
@group(0) @binding(0) var points: texture_2d<u32>;
@group(0) @binding(3) var atlas: texture_2d<u32>;
fn atlasTexel(index: u32) -> vec4u { return textureLoad(atlas, dataPlace(index), 0); }
@fragment fn fragment(point: ScreenPoint) -> @location(0) vec2u {
  let p = bitcast<vec3f>(textureLoad(points, vec2u(point.pixel.xy), 0).xyz);
  return bitcast<vec2u>(vec2f(fieldDistance(p), fieldSurface(p).distance));
}`;

const harness = {
  /** For each point, the distance from the field's two shader functions. */
  async sample(field, points) {
    const gpu = await backend;
    const compiled = compileField(field);
    const program = await gpu.createProgram({
      code: screen + data + fieldShader(compiled) + SAMPLER,
      formats: ['rg32uint'],
    });
    const texture = (arrays) => new DataTexture(gpu).holding(arrays, asWords);
    const bindings = {
      points: texture([Float32Array.from(points.flatMap((point) => [...point, 0]))]),
      atlas: texture(compiled.octrees.map(({ words }) => words)),
      fieldNumbers: fitsUniforms(compiled.numbers) ? compiled.numbers : texture([compiled.numbers]),
    };
    const target = gpu.createTarget([points.length, 1], ['rg32uint']);
    gpu.run({ target, draws: [{ program, bindings }] });
    const values = new Float32Array((await gpu.read(target, 0, [0, 0], target.size)).buffer);
    return points.map((_, index) => [values[2 * index], values[2 * index + 1]]);
  },

  async nearest(positions, indices, points) {
    const kernel = await createNearestKernel(
      await requestDevice(await requestAdapter()),
      buildBvh(positions, indices),
    );
    return (await kernel.findNearest(points)).offsets;
  },

  async octreeStats(mesh, settings, onGpu) {
    const device = onGpu ? await requestDevice(await requestAdapter()) : undefined;
    return (await buildOctree(mesh, settings, undefined, device)).stats;
  },

  async draw(view, samples = 1) {
    const { pixels, size, frameMs } = await takeSnapshot(await renderer, view, samples);
    return { data: pixels, width: size[0], height: size[1], channels: 4, frameMs };
  },
};

Object.assign(window, { harness });
