import type { HasAttachments } from './attachments';

/** An image as it travels on a wire. */
export interface Picture extends HasAttachments {
  /** Its file's name, or what it shows. Messages use it. */
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** sRGB and opacity, top row first. A fully transparent pixel is unknown. */
  readonly pixels: Uint8Array;
}

export const blankPicture = (name: string, width: number, height: number): Picture => ({
  name,
  width,
  height,
  pixels: new Uint8Array(4 * width * height),
});

/** A word for each pixel, with red in the lowest byte. */
export const wordsOf = ({ pixels }: Picture): Uint32Array =>
  new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);

export const sizeInWords = ({ width, height }: Pick<Picture, 'width' | 'height'>): string =>
  `${width} × ${height}`;
