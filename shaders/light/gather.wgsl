// Recombines the interleaved samples of final shooting. Each subset of the patches is interpolated
// from the nearest pixels that shot it and lie on the same surface. Where a subset has no such
// pixel, or the result is unreliable, the splatted light is kept.

var meshLayer: texture_2d<u32>;
// The same layer without its bounced light.
var partialLayer: texture_2d<u32>;
var shot: texture_2d<u32>;

var<uniform> gathering: Gathering;

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4u {
  let pixel = floor(point.pixel.xy);
  let mesh = textureLoad(meshLayer, vec2u(pixel), 0);
  let normal = unpackNormal(mesh.y);
  let away = bitcast<f32>(mesh.x);
  let position = pointAlong(rayFromEye(point.place), away);
  let side = gathering.interleave;
  var isWhole = mesh.y >> 30 == PARTLY_LIT;
  var bounced = vec4f(0);
  for (var share = 0.0; share < side * side && isWhole; share += 1) {
    // A GPU's division is not exact, so `%` on floats could give `side` in place of zero.
    let row = floor((share + 0.5) / side);
    let phase = vec2f(share - side * row, row);
    let corner = phase + side * floor((pixel - phase + 0.5) / side);
    var sum = vec4f(0);
    var total = 0.0;
    for (var tap = 0u; tap < 4; tap++) {
      let other = corner + side * vec2f(f32(tap & 1), f32(tap >> 1));
      let held = clamp(other, vec2f(0), gathering.size - 1);
      let found = textureLoad(shot, vec2u(held), 0);
      let rise = dot(pointAlong(rayFromEye((held + 0.5) / gathering.size), bitcast<f32>(found.z)) - position, normal);
      let isAlike = all(held == other) && found.w >> 30 == PARTLY_LIT && dot(unpackNormal(found.w), normal) > 0.9 && abs(rise) < (side + 1) * pixelWidth(away);
      let near = 1.02 - abs(other - pixel) / side;
      let weight = f32(isAlike) * near.x * near.y;
      sum += weight * vec4f(unpack2x16float(found.x), unpack2x16float(found.y));
      total += weight;
    }
    isWhole = total > 0;
    bounced += sum / max(total, 1e-9);
  }
  let albedo = unpackBytes(mesh.z) * unpackBytes(mesh.z);
  let direct = unpackRadiance(textureLoad(partialLayer, vec2u(pixel), 0).w);
  let doubt = select(1, smoothstep(0, 0.6, bounced.a), isWhole);
  return vec4u(mesh.xyz, packRadiance(mix(direct + albedo * max(bounced.rgb, vec3f(0)), unpackRadiance(mesh.w), doubt)));
}
