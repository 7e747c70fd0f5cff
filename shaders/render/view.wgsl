// Written by lens.ts and stage.ts in src/lib/render.

struct Lens {
  eye: vec3f,
  // The width of a pixel, one unit from the eye.
  pixel: f32,
  // From the picture's centre to its right edge and to its top, one unit from the eye.
  right: vec3f,
  // How much of the target this sample replaces.
  weight: f32,
  up: vec3f,
  sample: f32,
  forward: vec3f,
  // The left, top, width and height of the part of the picture that is being drawn, as shares.
  window: vec4f,
}

struct Light {
  // Towards a sun, or the place of a lamp.
  vector: vec3f,
  isLamp: f32,
  color: vec3f,
  // The half-width of its penumbra over the distance from the caster; negative for no shadow.
  softness: f32,
}

struct Stage {
  // The field is further than `reach` from its surface everywhere outside this box.
  low: vec3f,
  steepness: f32,
  high: vec3f,
  // How far from a surface shadows and occlusion look.
  reach: f32,
  center: vec3f,
  radius: f32,
  skyColor: vec3f,
  lightCount: f32,
  bounceColor: vec3f,
  exposure: f32,
  backdrop: vec3f,
  groundHeight: f32,
  // Zero when there is no ground.
  gridStep: f32,
  hasMeshes: f32,
  // The light that the shadow map is for, or −1.
  shadowMapLight: f32,
  comparisonScale: f32,
  // The slice's normal, and its distance from the origin.
  slice: vec4f,
  contourStep: f32,
  sliceReach: f32,
  shadowMatrix: mat4x4f,
  lights: array<Light, 8>,
}

@group(0) @binding(0) var<uniform> lens: Lens;
@group(0) @binding(1) var<uniform> stage: Stage;

const FAR = 1e30;
