import { decode } from 'fast-png';
import { checkImageSize, decodeAs, imageOf, type Image } from './image';

const HEADER_END = 29;

export function readPng(bytes: Uint8Array): Image {
  if (bytes.length < HEADER_END) throw new Error('It is cut short.');
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_END);
  checkImageSize(header.getUint32(16), header.getUint32(20));
  if (header.getUint8(24) < 8 && header.getUint8(28) === 1) {
    throw new Error('It is interlaced with under 8 bits a pixel. Save it without interlacing.');
  }
  const { width, height, depth, channels, data, palette, transparency } = decodeAs(
    'PNG image',
    () => decode(bytes, { checkCrc: true }),
  );
  const rowBytes = Math.ceil((width * depth) / 8);
  /** The library leaves pixels of under a byte packed, each row from a fresh byte. */
  function stored(pixel: number, channel: number): number {
    if (depth >= 8) return data[pixel * channels + channel];
    const bit = (pixel % width) * depth;
    const byte = data[Math.floor(pixel / width) * rowBytes + (bit >> 3)];
    return (byte >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
  }
  const size = [width, height];
  if (palette && channels === 1) {
    return imageOf(size, 4, 255, (pixel, channel) => palette[stored(pixel, 0)][channel] ?? 255);
  }
  const most = 2 ** depth - 1;
  if (!transparency) return imageOf(size, channels, most, stored);
  return imageOf(size, channels + 1, most, (pixel, channel) => {
    if (channel < channels) return stored(pixel, channel);
    return transparency.every((value, each) => stored(pixel, each) === value) ? 0 : most;
  });
}
