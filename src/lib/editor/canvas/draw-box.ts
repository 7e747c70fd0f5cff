import { token } from './theme';

type Context = CanvasRenderingContext2D;

export function fillBox(
  context: Context,
  color: string,
  box: [number, number, number, number],
  radius: number | number[],
): void {
  context.fillStyle = color;
  context.beginPath();
  context.roundRect(...box, radius);
  context.fill();
}

export function outlineBox(
  context: Context,
  color: string,
  { width, height }: { width: number; height: number },
  radius: number,
  isBold: boolean,
): void {
  context.beginPath();
  context.roundRect(0, 0, width, height, radius);
  context.lineWidth = isBold ? 1.6 : 1;
  context.strokeStyle = color;
  context.stroke();
}

/** In the colour of a design token, with `y` at the middle of the line. */
export function write(
  context: Context,
  text: string,
  color: string,
  x: number,
  y: number,
  align: CanvasTextAlign = 'left',
): void {
  context.fillStyle = token(color);
  context.textAlign = align;
  context.textBaseline = 'middle';
  context.fillText(text, x, y + 0.5);
}
