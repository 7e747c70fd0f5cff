// The views that explain a field.

// From dark blue at none to yellow at HOTTEST_STEPS and more, linear in the square root of the count.
fn heatColor(steps: i32) -> vec3f {
  return pow(heatRamp(sqrt(f32(steps) / HOTTEST_STEPS)), vec3f(2.2));
}

// Where the ray reaches the slice; what lies before that is left out.
fn sliceStart(ray: Ray) -> f32 {
  let approach = dot(stage.slice.xyz, ray.direction);
  let t = (stage.slice.w - dot(stage.slice.xyz, ray.origin)) / approach;
  return select(FAR, t, abs(approach) > 1e-12 && t > 0);
}

// Blue inside and amber outside, with a contour at every step and a white one at the surface.
fn sliceColor(ray: Ray, t: f32) -> vec4f {
  let d = fieldDistance(pointAlong(ray, t));
  let footprint = pixelWidth(t) / sqrt(abs(dot(stage.slice.xyz, ray.direction)));
  let toContour = abs(fract(d / stage.contourStep + 0.5) - 0.5) * stage.contourStep;
  let contour = saturate(1.2 - toContour / footprint) * (1 - smoothstep(0.15, 0.4, footprint / stage.contourStep));
  let glow = exp(-4 * abs(d) / stage.radius);
  let fill = select(vec3f(0.42, 0.2, 0.055) * (0.08 + 0.6 * glow), vec3f(0.04, 0.24, 0.52) * (0.25 + 0.75 * glow), d < 0);
  let color = mix(fill * (1 + 1.6 * contour), vec3f(1.5), saturate(1.5 - abs(d) / footprint));
  let shown = 1 - smoothstep(0.8, 1, d / stage.sliceReach);
  return vec4f(color, select(shown * (0.8 + 0.15 * contour), 1, d < footprint));
}

// Red where the field's surface stands out over the mesh, and green where it has sunk under it.
fn comparisonColor(ray: Ray, t: f32, toMesh: f32) -> vec3f {
  let error = fieldDistance(pointAlong(ray, min(toMesh, 2 * t))) / stage.comparisonScale;
  // At a silhouette the field may be met long before the mesh, or with no mesh behind it at all.
  let signed = select(clamp(error, -1, 1), -1, toMesh - t > 40 * stage.comparisonScale);
  return mix(vec3f(0.5), select(vec3f(0.75, 0.03, 0.02), vec3f(0.02, 0.5, 0.07), signed > 0), sqrt(abs(signed)));
}
