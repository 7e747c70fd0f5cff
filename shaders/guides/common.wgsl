// What all guides share. They are translucent, and fainter where a surface hides them.

var texels: texture_2d<u32>;

fn guideTexel(index: u32) -> vec4u {
  return textureLoad(texels, dataPlace(index), 0);
}

fn guideVertex(index: u32) -> GuideVertex {
  return readGuideVertex(GUIDE_VERTEX_TEXELS * index);
}

fn guideColor(word: u32) -> vec4f {
  return vec4f((vec4u(word) >> vec4u(0, 8, 16, 24)) & vec4u(255)) / 255;
}

fn sightOf(fromEye: vec3f) -> vec3f {
  return sightLine(fromEye, presentation.parallel);
}

fn pastCut(fromEye: vec3f) -> f32 {
  return pastSection(fromEye, presentation.eye, presentation.section);
}

// `slack` is a relative depth bias, so that a guide on a surface does not z-fight with it.
fn unlessHidden(color: vec4f, clip: vec4f, fromEye: vec3f, slack: f32) -> vec4f {
  let surface = bitcast<f32>(infoAt(0.5 + vec2f(0.5, -0.5) * clip.xy / clip.w).x);
  let isBehind = length(sightOf(fromEye)) > (1 + slack) * surface;
  return vec4f(color.rgb, color.a * select(1, presentation.showThrough, isBehind) * f32(pastCut(fromEye) <= 0));
}

// Corner 0 to 5 of a square's two triangles, from (0, 0) to (1, 1).
fn squareCorner(index: u32) -> vec2f {
  return vec2f((vec2u(0x32, 0x2c) >> vec2u(index)) & vec2u(1));
}
