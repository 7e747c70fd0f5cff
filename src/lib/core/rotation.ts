import { radians, type Vector } from './geometry';

/** Where a rotation takes the X, Y and Z axes. Kept in doubles, unlike the camera's matrices. */
export type Rotation = readonly [Vector, Vector, Vector];

/** Turns about the world's X axis, then Y, then Z, in degrees. */
export function rotationFromAngles(angles: Vector): Rotation {
  const [sinX, sinY, sinZ] = angles.map((angle) => Math.sin(radians(angle)));
  const [cosX, cosY, cosZ] = angles.map((angle) => Math.cos(radians(angle)));
  return [
    [cosY * cosZ, cosY * sinZ, -sinY],
    [sinX * sinY * cosZ - cosX * sinZ, sinX * sinY * sinZ + cosX * cosZ, sinX * cosY],
    [cosX * sinY * cosZ + sinX * sinZ, cosX * sinY * sinZ - sinX * cosZ, cosX * cosY],
  ];
}
