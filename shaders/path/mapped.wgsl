// A hit on a triangle that has normals and maps. Paths find their own light and occlusion, so those maps go unread.

fn mappedHit(plain: Hit, first: u32, weights: vec3f, direction: vec3f, face: vec3f) -> Hit {
  let a = mappedCorner(first);
  let b = mappedCorner(first + 1);
  let c = mappedCorner(first + 2);
  let material = readMappedMaterial(a.material);
  let uv = weights.x * a.uv + weights.y * b.uv + weights.z * c.uv;
  let tangent = weights.x * a.tangent + weights.y * b.tangent + weights.z * c.tangent;
  let side = sign(dot(face, plain.normal));
  let normal = side * mappedNormal(material, uv, 0, mat3x3f(a.normal, b.normal, c.normal) * weights, tangent, face);
  let root = mat3x3f(bytesOf(a.color), bytesOf(b.color), bytesOf(c.color)) * weights;
  let finish = finishAt(material, uv, 0);
  // The smooth surface bulges above the triangle. Rays leave from there, or its neighbours would shade it in facets.
  let rises = vec3f(dot(a.position - plain.position, a.normal), dot(b.position - plain.position, b.normal), dot(c.position - plain.position, c.normal));

  var hit = plain;
  hit.normal = normalize(normal - max(dot(normal, direction) + 0.01, 0) * direction);
  hit.surface.colorAndRoughness = vec4f(root * root * sampleSrgbMap(material.colorMap, uv, 0), finish.y);
  hit.surface.emissionAndMetalness = vec4f(max(side, 0) * material.emission * sampleSrgbMap(material.emissionMap, uv, 0), finish.z);
  hit.surface.detail = dot(weights, max(side * rises, vec3f(0))) / 0.3;
  return hit;
}
