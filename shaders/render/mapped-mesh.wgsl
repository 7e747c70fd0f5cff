// Rasterises meshes that have normals and maps into the meshes' layer, the finish layer or the sun's shadow map.

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) fromEye: vec3f,
  @location(1) rootOfColor: vec3f,
  @location(2) normal: vec3f,
  @location(3) tangent: vec4f,
  @location(4) face: vec3f,
  @location(5) uv: vec2f,
  // The depth, the mesh's number, and its material's texel.
  @location(6) facts: vec3f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let corner = mappedCorner(index);
  let first = index - index % 3;
  let a = mappedCorner(first).position;
  let face = cross(normalize(mappedCorner(first + 1).position - a), normalize(mappedCorner(first + 2).position - a));
  let clip = projection.matrix * vec4f(corner.position, 1);
  let facts = vec3f(clip.z, f32(corner.color >> 24), f32(corner.material));
  return Corner(clip, corner.position - projection.eye, bytesOf(corner.color), corner.normal, corner.tangent, face, corner.uv, facts);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4u {
  let spans = vec2f(length(dpdx(corner.uv)), length(dpdy(corner.uv)));
  // Between the two, so that a surface seen aslant neither blurs nor sparkles much.
  let footprint = sqrt(spans.x * spans.y);
  let material = readMappedMaterial(u32(corner.facts.z + 0.5));
  let isFront = dot(corner.face, sightOf(corner.fromEye)) < 0;
  let isLit = material.lightMap > 0;
  if isCutAway(corner.fromEye) || (isLit && !isFront && projection.purpose != FOR_SHADOWS) {
    discard;
  }
  var normal = vec3f(0, 1, 0);
  var color = vec3f(0);
  var radiance = vec3f(0);
  if projection.purpose == FOR_FINISH {
    color = finishAt(material, corner.uv, footprint);
  } else if projection.purpose != FOR_SHADOWS {
    let base = corner.rootOfColor * corner.rootOfColor * sampleSrgbMap(material.colorMap, corner.uv, footprint);
    let glow = material.emission * sampleSrgbMap(material.emissionMap, corner.uv, footprint);
    let light = f32(isLit) * material.lightIntensity * sampleSrgbMap(material.lightMap, corner.uv, footprint);
    normal = select(-1.0, 1.0, isFront) * mappedNormal(material, corner.uv, footprint, corner.normal, corner.tangent, corner.face);
    color = sqrt(base);
    radiance = f32(isFront) * glow + base * light;
  }
  let kind = select(GLOWING, LIT, isLit);
  return layerTexel(corner.fromEye, normal, 255 * saturate(color), packRadiance(radiance), vec3f(corner.facts.xy, f32(kind)));
}
