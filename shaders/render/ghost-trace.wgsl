// Traces the selected shapes alone. Writes the distance, and how squarely the surface is seen.

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec2u {
  let ray = rayThrough(point.place);
  let marched = march(ray.origin, ray.direction, 0, FAR);
  var seen = vec2f(0);
  if marched.distance < FAR {
    let t = marched.distance;
    let normal = marchedNormal(marched, pointAlong(ray, t), max(finePixelWidth(t), 1e-4 * stage.radius));
    seen = vec2f(t, abs(dot(normal, ray.direction)));
  }
  if marched.distance == FAR {
    discard;
  }
  return bitcast<vec2u>(seen);
}
