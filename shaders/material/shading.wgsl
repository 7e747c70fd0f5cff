// The last real-time pass: a pixel of a coated surface, from its coat's map and its own light.

var glowMaps: texture_2d<u32>;

fn shadeCoat(hit: Hit, toEye: vec3f, lift: f32) -> vec3f {
  useCoat(hit.surface.coat - 1);
  let p = mapped(TO_BODY, vec4f(hit.position, 1));
  let view = mapView(0);
  let place = placeOn(view, p) - 0.5;
  // On the cut face of a piece, the point lies this deep under the uncut body's surface.
  let below = max(-depthsAt(p).x, 0);
  let normal = slopeAt(p, OUTER);
  var glow = vec3f(0);
  var albedo = vec3f(0);
  var local = vec3f(0);
  var total = 1e-20;
  for (var corner = 0u; corner < 4; corner++) {
    let offset = vec2f(vec2u(corner & 1, corner >> 1));
    let texel = clamp(floor(place) + offset, vec2f(0), vec2f(coat.resolution - 1));
    let words = textureLoad(glowMaps, vec2u(texel + vec2f(0, f32(coatIndex) * coat.resolution)), 0);
    let values = vec4f(unpack2x16float(words.x), unpack2x16float(words.y));
    // Bilateral upsampling: a texel that shows a nearer or further part of the body gets little
    // weight.
    let aside = (texel + 0.5 - view.resolution / 2) * view.texel * (1 - view.convergence * values.w);
    let offPlane = dot(aside.x * view.right + aside.y * view.up + values.w * view.toward - p, normal);
    let gap = abs(offPlane - below) / (0.5 * view.texel) + f32(values.w > 2) * 100;
    let shares = 1.001 - abs(offset - fract(place));
    let weight = shares.x * shares.y / (1 + gap * gap * gap);
    glow += weight * values.rgb;
    albedo += weight * unpackTenBits(words.z);
    local += weight * unpackTenBits(words.w);
    total += weight;
  }

  let bumped = ridged(p, hit.normal);
  var highlight = vec3f(0);
  for (var index = 0u; index < u32(stage.lightCount); index++) {
    let toLight = towardLamp(index, hit.position);
    let cosine = saturate(dot(toLight, hit.normal));
    let arriving = lampLight(index, hit.position + lift * hit.normal, hit.normal, cosine > 0, 1);
    glow += local * arriving * cosine * admitted(cosine);
    highlight += arriving * wetHighlight(bumped, toEye, toLight);
  }
  // Subsurface scattering fills in hollows, so ambient occlusion is weakened.
  let open = fieldOcclusion(hit.position, hit.normal);
  glow += albedo * coat.entry * sky(0.7 * hit.normal, 1) * mix(0.4, 1, open);
  let leaving = admitted(dot(hit.normal, toEye));
  let scattered = glow / total / coat.entry * stainAt(p);
  // Where the sky is occluded, the surface most likely reflects the body itself.
  let mirrored = mix(scattered, skyDome(reflect(-toEye, hit.normal), 0.06), open);
  return mix(mirrored, scattered, leaving) + highlight;
}
