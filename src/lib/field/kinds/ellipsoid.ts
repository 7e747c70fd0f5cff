import { centeredBox, growBox, norm, vectorAt, type Vector } from '$lib/core/geometry';
import { createField, type Field, type ShapeKind } from '../field';

/**
 * The true distance, so that offsets and blends keep their shape. The nearest point is
 * r² p / (t + r²) for the t that puts it on the surface. Newton's method on the reciprocal of that
 * condition, which is almost linear, climbs to t from below in a few steps.
 */
export const ellipsoidKind: ShapeKind = {
  role: 'shape',
  name: 'ellipsoid',
  sampler({ values: [radiusX, radiusY, radiusZ, least] }) {
    const [gapX, gapY, gapZ] = [radiusX, radiusY, radiusZ].map(
      (radius) => radius * radius - least * least,
    );
    return (x, y, z) => {
      const offAxis = 1e-5 * least;
      const [atX, atY, atZ] = [Math.abs(x) + offAxis, Math.abs(y) + offAxis, Math.abs(z) + offAxis];
      let t = Math.max(radiusX * atX - gapX, radiusY * atY - gapY, radiusZ * atZ - gapZ);
      for (let step = 0; ; step++) {
        const [u, v, w] = [
          (radiusX * atX) / (t + gapX),
          (radiusY * atY) / (t + gapY),
          (radiusZ * atZ) / (t + gapZ),
        ];
        const size = norm(u, v, w);
        if (step === 6) {
          const away = norm(
            atX - (radiusX * u) / size,
            atY - (radiusY * v) / size,
            atZ - (radiusZ * w) / size,
          );
          return t < least * least ? -away : away;
        }
        t +=
          ((size - 1) * size * size) /
          ((u * u) / (t + gapX) + (v * v) / (t + gapY) + (w * w) / (t + gapZ));
      }
    };
  },
  bounds: ({ values }, level) => growBox(centeredBox(vectorAt(values, 0)), level),
  wgsl: {
    distance: `
      let radii = numbers(at);
      let gaps = max(radii.xyz * radii.xyz - radii.w * radii.w, vec3f(0));
      let place = abs(p) + 1e-5 * radii.w;
      let starts = radii.xyz * place - gaps;
      var t = max(max(starts.x, starts.y), max(starts.z, 1e-5 * radii.w * radii.w));
      for (var pace = 0; pace < 6; pace++) {
        let unit = radii.xyz * place / (t + gaps);
        t += (length(unit) - 1) * dot(unit, unit) / dot(unit, unit / (t + gaps));
      }
      let away = distance(place, radii.xyz * normalize(radii.xyz * place / (t + gaps)));
      return select(away, -away, t < radii.w * radii.w);`,
  },
};

export const ellipsoid = (radii: Vector): Field =>
  createField(ellipsoidKind, [...radii, Math.min(...radii)]);
