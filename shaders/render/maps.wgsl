// Meshes with normals and maps, as src/lib/render/passes/mesh-maps.ts lays them out. Both tracers use it.

var maps: texture_2d<u32>;

fn mapTexel(index: u32) -> vec4u {
  return textureLoad(maps, dataPlace(index), 0);
}

fn mappedCorner(index: u32) -> MappedCorner {
  return readMappedCorner(mapTexel(0).x + MAPPED_CORNER_TEXELS * index);
}

fn mapWord(index: u32) -> u32 {
  return wordOf(mapTexel(index / 4), index);
}

fn bytesOf(word: u32) -> vec3f {
  return vec3f((vec3u(word) >> vec3u(0, 8, 16)) & vec3u(255)) / 255;
}

// Bilinear, in the mipmap that suits a pixel as wide as `footprint` in UV. With no map it is white.
fn sampleMap(map: u32, uv: vec2f, footprint: f32) -> vec3f {
  var value = vec3f(1);
  if map > 0 {
    let head = mapWord(map);
    var size = vec2u(head & 0xffff, head >> 16);
    var start = map + 1;
    while footprint * f32(max(size.x, size.y)) > 2 && size.x * size.y > 1 {
      start += size.x * size.y;
      size = max(size / 2, vec2u(1));
    }
    let place = (fract(uv) + 1) * vec2f(size) - 0.5;
    let low = vec2u(place) % size;
    let high = (low + 1) % size;
    let rows = start + size.x * vec2u(low.y, high.y);
    let share = fract(place);
    let upper = mix(bytesOf(mapWord(rows.x + low.x)), bytesOf(mapWord(rows.x + high.x)), share.x);
    let lower = mix(bytesOf(mapWord(rows.y + low.x)), bytesOf(mapWord(rows.y + high.x)), share.x);
    value = mix(upper, lower, share.y);
  }
  return value;
}

fn sampleSrgbMap(map: u32, uv: vec2f, footprint: f32) -> vec3f {
  let value = sampleMap(map, uv, footprint);
  return mix(pow((value + 0.055) / 1.055, vec3f(2.4)), value / 12.92, step(value, vec3f(0.04045)));
}

// Occlusion, roughness and metalness.
fn finishAt(material: MappedMaterial, uv: vec2f, footprint: f32) -> vec3f {
  return vec3f(1, material.roughness, material.metalness) * sampleMap(material.finishMap, uv, footprint);
}

// From the corners' normals and tangents, interpolated. Where there are none, it is the triangle's own, `face`.
fn mappedNormal(material: MappedMaterial, uv: vec2f, footprint: f32, normal: vec3f, tangent: vec4f, face: vec3f) -> vec3f {
  let tilt = select(vec3f(0, 0, 1), 2 * sampleMap(material.normalMap, uv, footprint) - 1, material.normalMap > 0);
  let tilted = tilt.x * tangent.xyz + tilt.y * tangent.w * cross(normal, tangent.xyz) + tilt.z * normal;
  return normalize(select(face, tilted, dot(tilted, tilted) > 1e-6));
}
