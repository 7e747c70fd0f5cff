// Final shooting, with interleaved sampling: each pixel is lit by one subset of the patches, and
// its neighbours by the others. Patches send radiance from their fronts and antiradiance from their
// backs.

var meshLayer: texture_2d<u32>;
// As src/lib/features/light/display/patch-light-records.ts lays them out.
var patchLights: texture_2d<u32>;

fn lightTexel(index: u32) -> vec4u {
  return textureLoad(patchLights, dataPlace(index), 0);
}

fn lightPoint(index: u32) -> vec3f {
  return bitcast<vec3f>(lightTexel(index).xyz);
}

// The twin of `binOf` in src/lib/features/light/bins.ts.
fn binOf(direction: vec3f, frame: mat3x3f, side: f32) -> u32 {
  let local = frame * direction;
  let isWide = abs(local.x) > abs(local.y);
  let sorted = select(local.yx, local.xy, isWide);
  let square = sqrt(max(1 - abs(local.z), 0)) * vec2f(sign(sorted.x), atan2(sorted.y, abs(sorted.x) + 1e-9) / 0.7853982);
  let cell = min(floor((select(square.yx, square, isWide) + 1) / 2 * side), vec2f(side - 1));
  return u32(cell.x + side * (cell.y + side * f32(local.z < 0)));
}

// Whether a blocking plane cuts the segment. As with links, a plane that lies in a surface blocks
// that surface's antiradiance but not its radiance.
fn isCut(start: vec3f, offset: vec3f, planeCount: u32, reach: f32) -> bool {
  var crosses = false;
  for (var index = 0u; index < planeCount; index++) {
    let plane = readBlockingPlane(LIGHTS_HEAD_TEXELS + BLOCKING_PLANE_TEXELS * index);
    let origin = vec4f(start, 1) * plane.toPlane;
    let way = vec4f(offset, 0) * plane.toPlane;
    let share = -origin.z / way.z;
    crosses = crosses || (abs(way.z) > 1e-30 && share > 0 && share < reach && all(abs(origin.xy + share * way.xy) < plane.halfSize));
  }
  return crosses;
}

// The form factor from a point to a light's quad, by Lambert's formula.
fn quadShare(at: u32, position: vec3f, normal: vec3f) -> f32 {
  var sum = 0.0;
  var last = vec3f(0);
  for (var corner = 0u; corner < 5; corner++) {
    let offset = lightPoint(at + FIRST_CORNER + corner % 4) - position;
    let arm = normalize(offset - min(dot(offset, normal), 0) * normal + 1e-12);
    let across = cross(last, arm);
    sum += atan2(length(across), dot(last, arm) + 1e-12) * dot(across, normal) / max(length(across), 1e-12);
    last = arm;
  }
  return abs(sum) / 6.2831853;
}

// Writes four half floats: the irradiance over π, and how unreliable it is, which rises near a
// patch that is no flat quad. Then the pixel's distance and normal.
@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4u {
  let pixel = vec2u(point.pixel.xy);
  let mesh = textureLoad(meshLayer, pixel, 0);
  let head = readLightsHead(0);
  let frame = mat3x3f(head.binX, head.binY, head.binZ);
  let stride = FIRST_BIN + (2 * head.binSide * head.binSide + 3) / 4;
  let normal = unpackNormal(mesh.y);
  let away = bitcast<f32>(mesh.x);
  // Moved a pixel's width towards the eye, to stay in front of both walls of a corner.
  let position = pointAlong(rayThrough(point.place), away - pixelWidth(away));
  let count = select(0, head.lightCount, mesh.y >> 30 == PARTLY_LIT);

  var sum = vec4f(0);
  for (var index = pixel.x % head.interleave + head.interleave * (pixel.y % head.interleave); index < count; index += head.interleave * head.interleave) {
    let at = LIGHTS_HEAD_TEXELS + BLOCKING_PLANE_TEXELS * head.planeCount + stride * index;
    let light = readLightPatch(at + PATCH);
    let toCenter = light.center - position;
    // A far patch is sampled at one point. A patch wholly below the horizon, or coplanar, is
    // skipped.
    let isAbove = dot(toCenter, normal) > -0.5 * light.diagonal * length(cross(light.normal, normal));
    let isLevel = dot(light.normal, normal) > 0.9 && abs(dot(toCenter, light.normal)) < 0.15 * light.diagonal + 2 * pixelWidth(away);
    let points = select(0, select(1, POINTS, length(toCenter) < 2.5 * light.diagonal), isAbove && !isLevel);
    var own = vec4f(0);
    for (var each = 0u; each < points; each++) {
      let offset = select(lightPoint(at + FIRST_POINT + each) - position, toCenter, points == 1);
      let direction = normalize(offset);
      let leaving = dot(direction, light.normal);
      let area = light.area / f32(points);
      let seen = max(dot(direction, normal), 0) * abs(leaving) * area / (3.1415927 * dot(offset, offset) + 0.5 * area);
      let bin = binOf(direction, frame, f32(head.binSide));
      let antiradiance = unpackRadiance(wordOf(lightTexel(at + FIRST_BIN + bin / 4), bin));
      let isOpen = !isCut(position, offset, head.planeCount, 1 + 2e-3 * sign(leaving));
      own += seen * vec4f(f32(isOpen) * select(light.radiance, -antiradiance, leaving > 0), 1);
    }
    // Point samples show as beads along a corner, so a flat patch's are scaled to its exact form
    // factor.
    if points > 1 && own.w > 1e-7 && light.isFlatQuad > 0 {
      own *= quadShare(at, position, normal) / own.w;
    }
    let isAwkward = light.isFlatQuad == 0 && dot(light.normal, normal) < 0.5;
    sum += vec4f(own.rgb, f32(isAwkward) * saturate(1 - length(toCenter) / light.diagonal));
  }
  // Beyond its range a half float is infinite, which a weight of zero would turn into a NaN.
  let held = clamp(sum, vec4f(-6e4), vec4f(6e4));
  return vec4u(pack2x16float(held.rg), pack2x16float(held.ba), mesh.x, mesh.y);
}
