// The half of space that a view leaves out.

const CAP_COLOR = vec3f(0.36, 0.1, 0.07);

// Positive in what is cut away.
fn sectionDistance(p: vec3f) -> f32 {
  return dot(stage.section.xyz, p) - stage.section.w;
}

// Where a ray enters and leaves what is kept.
fn keptSpan(origin: vec3f, direction: vec3f) -> vec2f {
  let approach = dot(stage.section.xyz, direction);
  let isLevel = abs(approach) < 1e-7;
  let past = sectionDistance(origin);
  let t = select(-past / select(approach, 1, isLevel), -sign(past) * FAR, isLevel);
  return select(vec2f(0, t), vec2f(t, FAR), approach < 0 && !isLevel);
}

// For shadows and occlusion. A surface that is further off than the section may have been cut away,
// so it soon stops counting.
fn keptDistance(value: f32, p: vec3f) -> f32 {
  let past = sectionDistance(p);
  let d = max(value, past);
  return d + 20 * max(d + past, 0);
}

// Caps have one colour, whatever was cut, so that walls stand out from floors.
fn unlessCap(surface: Surface, p: vec3f, normal: vec3f) -> Surface {
  let isCap = abs(sectionDistance(p)) < 3 * CAP_DEPTH * stage.radius && dot(normal, stage.section.xyz) > 0.99;
  return Surface(
    select(surface.colorAndRoughness, vec4f(CAP_COLOR, 1), isCap),
    f32(!isCap) * surface.emissionAndMetalness,
    surface.distance,
    surface.detail,
    surface.shape,
    select(surface.coat, 0, isCap),
  );
}
