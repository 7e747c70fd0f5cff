// Rasterises limbs, each an instance of one capsule.

// How many facets go round a capsule, and how many rings each cap has.
var<uniform> facets: Facets;
var limbs: texture_2d<u32>;

fn limbTexel(index: u32) -> vec4u {
  return textureLoad(limbs, dataPlace(index), 0);
}

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) fromEye: vec3f,
  @location(1) normal: vec3f,
  // The colour, and the clip depth in w.
  @location(2) color: vec4f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let around = u32(facets.around);
  let bands = 2 * u32(facets.rings) + 1;
  let cell = index / 6;
  let limb = readLimb(LIMB_TEXELS * (cell / (around * bands)));
  let place = vec2f(vec2u(cell % around, cell / around % bands) + cellCorner(index % 6));
  let isLast = place.y > facets.rings;
  let angles = vec2f(6.2831853 * place.x / facets.around, 1.5707963 * (place.y - f32(isLast)) / facets.rings);
  let axis = normalize(limb.end - limb.start);
  let side = normalize(cross(axis, select(vec3f(1, 0, 0), vec3f(0, 0, 1), abs(axis.x) > 0.9)));
  let normal = sin(angles.y) * (cos(angles.x) * side + sin(angles.x) * cross(axis, side)) - cos(angles.y) * axis;
  let position = select(limb.start, limb.end, isLast) + limb.radius * normal;
  let clip = projection.matrix * vec4f(position, 1);
  return Corner(clip, position - projection.eye, normal, vec4f(colorOfWord(u32(limb.color)), clip.z));
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4u {
  if isCutAway(corner.fromEye) {
    discard;
  }
  return layerTexel(corner.fromEye, normalize(corner.normal), corner.color.rgb, 0, vec3f(corner.color.w, f32(MATT_MESH), 0));
}
