/** Text that must fit a width, in the context's current font. */

export function shorten(context: CanvasRenderingContext2D, text: string, width: number): string {
  let kept = text.slice(0, Math.ceil(width / 2) + 1);
  if (kept === text && context.measureText(text).width <= width) return text;
  while (kept && context.measureText(`${kept}…`).width > width) kept = kept.slice(0, -1);
  return `${kept}…`;
}

export function wrap(
  context: CanvasRenderingContext2D,
  text: string,
  width: number,
  most: number,
): string[] {
  const lines = [''];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines[lines.length - 1]} ${word}`.trim();
    if (longer === word || lines.length === most || context.measureText(longer).width <= width) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines.map((line) => shorten(context, line, width));
}
