import type { SocketType } from '$lib/graph/sockets';

const tokens = new Map<string, string>();

/** A design token from theme.css. */
export function token(name: string): string {
  const value =
    tokens.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  tokens.set(name, value);
  return value;
}

export const font = (size: number, weight = 400): string => `${weight} ${size}px ${token('font')}`;

export const socketColor = (type: SocketType | undefined): string =>
  token(type ? `socket-${type}` : 'text-faint');

/** Each type has a shape as well as a colour: a polygon's corners and turn, or a circle for none. */
const SHAPES: Record<SocketType, readonly [corners: number, turn: number, radius: number]> = {
  field: [0, 0, 4.6],
  mesh: [3, 0, 6],
  table: [4, 0.125, 6],
  number: [0, 0, 3.2],
  vector: [4, 0, 5],
  outline: [3, 0.75, 6],
  light: [5, 0.75, 5.5],
  camera: [3, 0.5, 6],
  blocker: [4, 0, 6.5],
  scene: [6, 0, 5.2],
  graph: [6, 0.25, 5.6],
  landmarks: [3, 0.25, 6],
  paths: [5, 0, 5.5],
  overlay: [4, 0.125, 4.6],
  material: [5, 0.25, 5.5],
  lighting: [4, 0.125, 5.4],
  body: [8, 0.0625, 5.4],
  terrain: [3, 0.75, 6.4],
  roads: [4, 0, 5.6],
  walkers: [5, 0.5, 5.5],
  crowd: [7, 0.75, 5.4],
  volume: [6, 0.25, 6.2],
  figures: [6, 0.25, 4.8],
  images: [4, 0.125, 6.6],
  lens: [0, 0, 5.6],
  matches: [3, 0.5, 5.2],
  poses: [3, 0, 5.2],
  pairs: [4, 0, 4.4],
  depths: [5, 0.1, 6],
};

export function traceSocket(
  context: CanvasRenderingContext2D,
  type: SocketType | undefined,
  x: number,
  y: number,
): void {
  const [corners, turn, radius] = SHAPES[type ?? 'field'];
  context.beginPath();
  if (corners === 0) context.arc(x, y, radius, 0, 2 * Math.PI);
  for (let corner = 0; corner < corners; corner++) {
    const angle = 2 * Math.PI * (turn + corner / corners);
    context.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  }
  context.closePath();
}
