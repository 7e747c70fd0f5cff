import { largest, length, max, min, vector, type Expression } from './expression/expression';

/** The distance to where walls meet at right angles, from how far the point is beyond each. */
export const cornerDistance = (beyond: Expression): Expression =>
  length(max(beyond.as('beyond'), 0)).plus(min(largest(beyond), 0));

/** The same for two walls, with their edge rounded. */
export const edgeDistance = (
  first: Expression,
  second: Expression,
  rounding: Expression,
): Expression => cornerDistance(vector(first, second).plus(rounding)).minus(rounding);

/** How far a point is from the Y axis. */
export const radiusOf = (p: Expression): Expression => length(vector(p.x, p.z));
