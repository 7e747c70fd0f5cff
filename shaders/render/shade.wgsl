// Direct light with a microfacet highlight, and sky light.

var shadowMap: texture_2d<u32>;

struct Hit {
  position: vec3f,
  normal: vec3f,
  surface: Surface,
}

fn meshShadow(p: vec3f) -> f32 {
  let clip = (stage.shadowMatrix * vec4f(p, 1)).xyz;
  let size = vec2f(textureDimensions(shadowMap));
  let center = (0.5 + vec2f(0.5, -0.5) * clip.xy) * size;
  var lit = 0.0;
  for (var tap = 0.0; tap < 8; tap += 1) {
    let angle = 2.4 * tap + lens.sample;
    let texel = clamp(center + sqrt(tap + 0.5) * vec2f(cos(angle), sin(angle)), vec2f(0), size - 1);
    let caster = textureLoad(shadowMap, vec2u(texel), 0);
    lit += f32(caster.x == 0 || bitcast<f32>(caster.w) > clip.z - 0.004);
  }
  return lit / 8;
}

// Scaled by π, so that a light of 1 makes a white wall that faces it 1.
fn reflected(surface: Surface, normal: vec3f, toEye: vec3f, toLight: vec3f) -> vec3f {
  let color = surface.colorAndRoughness.rgb;
  let metalness = surface.emissionAndMetalness.w;
  let width = max(surface.colorAndRoughness.w * surface.colorAndRoughness.w, 0.02);
  let between = normalize(toEye + toLight);
  let facing = saturate(vec3f(dot(normal, toLight), dot(normal, toEye), dot(normal, between)));
  let peak = width / (facing.z * facing.z * (width * width - 1) + 1);
  let visible = 0.5 / max(mix(2 * facing.x * facing.y, facing.x + facing.y, width), 1e-4);
  let fresnel = mix(mix(vec3f(0.04), color, metalness), vec3f(1), pow(1 - saturate(dot(between, toEye)), 5));
  return facing.x * (color * (1 - metalness) + fresnel * peak * peak * visible);
}

fn skyDome(direction: vec3f, blur: f32) -> vec3f {
  return mix(stage.bounceColor, stage.skyColor, smoothstep(-blur, blur, direction.y));
}

// The sky as a mirror of this roughness sees it: a horizon, and two soft panels for metal to show.
fn sky(direction: vec3f, roughness: f32) -> vec3f {
  let blur = 0.06 + roughness * roughness * 1.4;
  let panels = max(dot(direction, vec3f(-0.62, 0.55, 0.56)), dot(direction, vec3f(0.86, 0.34, -0.38)));
  return skyDome(direction, blur) + stage.skyColor * 3 * (1 - roughness) * (1 - roughness) * smoothstep(0.88 - blur, 0.88 + blur, panels);
}

fn towardLamp(index: u32, p: vec3f) -> vec3f {
  return normalize(stage.lights[index].vector - stage.lights[index].isLamp * p);
}

// What a lamp sends to a point just off a surface. `blur` scales the softness of its shadows.
fn lampLight(index: u32, origin: vec3f, normal: vec3f, isFacing: bool, blur: f32) -> vec3f {
  let light = stage.lights[index];
  let offset = light.vector - light.isLamp * origin;
  let limit = select(0, select(FAR, length(offset), light.isLamp > 0), light.softness >= 0 && isFacing);
  var strength = f32(isFacing) / dot(offset, offset) * fieldShadow(origin, normalize(offset), limit, blur * light.softness);
  if f32(index) == stage.shadowMapLight {
    strength *= meshShadow(origin + 0.008 * stage.radius * normal);
  }
  return strength * light.color;
}

// `openness` is the share of the sky that a mesh's own occlusion map lets through.
fn shade(hit: Hit, toEye: vec3f, lift: f32, openness: f32) -> vec3f {
  var color = hit.surface.emissionAndMetalness.rgb;
  for (var index = 0u; index < u32(stage.lightCount); index++) {
    let toLight = towardLamp(index, hit.position);
    let arriving = lampLight(index, hit.position + lift * hit.normal, hit.normal, dot(toLight, hit.normal) > 0, 1);
    color += arriving * reflected(hit.surface, hit.normal, toEye, toLight);
  }

  let base = hit.surface.colorAndRoughness.rgb;
  let roughness = hit.surface.colorAndRoughness.w;
  let metalness = hit.surface.emissionAndMetalness.w;
  let grazing = pow(1 - saturate(dot(hit.normal, toEye)), 5) * (1 - roughness);
  let fresnel = mix(mix(vec3f(0.04), base, metalness), vec3f(1), grazing);
  let ambient = base * (1 - metalness) * sky(hit.normal, 1) + fresnel * sky(reflect(-toEye, hit.normal), roughness);
  return color + ambient * openness * fieldOcclusion(hit.position, hit.normal);
}
