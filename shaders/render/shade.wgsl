// Direct light with a microfacet highlight, sky light, and the curve that brings it to the screen.

@group(0) @binding(5) var shadowMap: texture_2d<u32>;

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

// The sky as a mirror of this roughness sees it: a horizon, and two soft panels for metal to show.
fn sky(direction: vec3f, roughness: f32) -> vec3f {
  let blur = 0.06 + roughness * roughness * 1.4;
  let dome = mix(stage.bounceColor, stage.skyColor, smoothstep(-blur, blur, direction.y));
  let panels = max(dot(direction, vec3f(-0.62, 0.55, 0.56)), dot(direction, vec3f(0.86, 0.34, -0.38)));
  return dome + stage.skyColor * 3 * (1 - roughness) * (1 - roughness) * smoothstep(0.88 - blur, 0.88 + blur, panels);
}

fn shade(hit: Hit, toEye: vec3f, lift: f32) -> vec3f {
  let origin = hit.position + lift * hit.normal;
  var color = hit.surface.emissionAndMetalness.rgb;
  for (var index = 0u; index < u32(stage.lightCount); index++) {
    let light = stage.lights[index];
    let offset = light.vector - light.isLamp * hit.position;
    let toLight = normalize(offset);
    var strength = f32(dot(toLight, hit.normal) > 0) / dot(offset, offset);
    // A shadow ray of no length costs nothing, where a branch would still cost a software GPU.
    let casts = light.softness >= 0 && strength > 0;
    strength *= fieldShadow(origin, toLight, select(0, select(FAR, length(offset), light.isLamp > 0), casts), light.softness);
    if f32(index) == stage.shadowMapLight {
      strength *= meshShadow(origin + 0.008 * stage.radius * hit.normal);
    }
    color += strength * light.color * reflected(hit.surface, hit.normal, toEye, toLight);
  }

  let base = hit.surface.colorAndRoughness.rgb;
  let roughness = hit.surface.colorAndRoughness.w;
  let metalness = hit.surface.emissionAndMetalness.w;
  let grazing = pow(1 - saturate(dot(hit.normal, toEye)), 5) * (1 - roughness);
  let fresnel = mix(mix(vec3f(0.04), base, metalness), vec3f(1), grazing);
  let ambient = base * (1 - metalness) * sky(hit.normal, 1) + fresnel * sky(reflect(-toEye, hit.normal), roughness);
  return color + ambient * fieldOcclusion(hit.position, hit.normal);
}

// Leaves dark and middle tones alone, rolls bright ones off towards white, and encodes as sRGB.
fn toDisplay(radiance: vec3f) -> vec3f {
  let peak = max(max(radiance.r, radiance.g), max(radiance.b, 1e-6));
  let excess = max(peak - 0.55, 0);
  let limited = peak - excess + 0.45 * excess / (excess + 0.45);
  let color = mix(radiance / peak, vec3f(1), excess * excess / (excess * excess + 9)) * limited;
  return select(1.055 * pow(max(color, vec3f(1e-6)), vec3f(1 / 2.4)) - 0.055, 12.92 * color, color < vec3f(0.0031308));
}
