import { messageOf } from '$lib/core/words';
import { leadingBytes } from '../files';
import { imageOf, type Image } from './image';
import { readNetpbm } from './netpbm';

async function readJpeg(bytes: Uint8Array): Promise<Image> {
  const { decode } = (await import('jpeg-js')).default;
  const { width, height, data } = decode(bytes, { useTArray: true, maxResolutionInMP: 68 });
  return imageOf([width, height], 4, 255, (pixel, channel) => data[4 * pixel + channel]);
}

/** By its first bytes, whatever its name. Undefined if it is no PNG, JPEG or Netpbm image. */
export async function readImage(bytes: Uint8Array): Promise<Image | undefined> {
  const start = leadingBytes(bytes, 4);
  try {
    if (start === '\x89PNG') return (await import('./png')).readPng(bytes);
    if (start.startsWith('\xff\xd8\xff')) return await readJpeg(bytes);
    return /^P[1-6][\s#]/.test(start) ? readNetpbm(bytes) : undefined;
  } catch (error) {
    throw new Error(`The image cannot be decoded: ${messageOf(error)}`, { cause: error });
  }
}
