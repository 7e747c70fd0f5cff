import { runToEnd } from '$lib/core/slices';
import { compileFlat } from '$lib/field/shader/compile';
import { compilePruned } from '$lib/field/shader/compile-pruned';
import { asWords, DataTexture } from '$lib/gpu/data-texture';
import { FieldData } from '$lib/render/field-data';
import { lensUniforms } from '$lib/render/lens';
import { marchShader } from '$lib/render/shaders';
import { setStage } from '$lib/render/stage';
import { SHADED } from '$lib/render/view';
import { DEFAULT_CAMERA } from '$lib/scene/camera';
import { EMPTY_SCENE } from '$lib/scene/scene';

const MARCHER = `
var rays: texture_2d<u32>;
fn rayPart(index: u32) -> vec3f { return bitcast<vec3f>(textureLoad(rays, dataPlace(index), 0).xyz); }
@fragment fn fragment(point: ScreenPoint) -> @location(0) vec2u {
  let at = 2 * u32(point.pixel.x);
  let marched = march(rayPart(at), rayPart(at + 1), 0, FAR);
  return bitcast<vec2u>(vec2f(marched.distance, f32(marched.steps)));
}`;

/** Where the tracers' march ends for each origin and direction, and in how many steps. */
export async function march(gpu, field, rays, way) {
  const stage = setStage({ ...EMPTY_SCENE, field }, SHADED);
  const compiled =
    way === 'flat' ? compileFlat(field) : runToEnd(compilePruned(field, stage.band, 20 ** 3));
  const formats = ['rg32uint'];
  const program = await gpu.createProgram({ code: marchShader(compiled) + MARCHER, formats });
  const parts = Float32Array.from(rays.flat().flatMap((vector) => [...vector, 0]));
  const bindings = {
    ...new FieldData(gpu).bindingsFor(compiled),
    stage: stage.uniforms,
    lens: lensUniforms({ camera: DEFAULT_CAMERA, size: [1000, 1000], sample: 0 }),
    rays: new DataTexture(gpu).holding([parts], asWords),
  };
  const target = gpu.createTarget([rays.length, 1], formats);
  gpu.run({ target, draws: [{ program, bindings }] });
  const values = new Float32Array((await gpu.read(target, 0, [0, 0], target.size)).buffer);
  return rays.map((_, at) => ({ distance: values[2 * at], steps: values[2 * at + 1] }));
}
