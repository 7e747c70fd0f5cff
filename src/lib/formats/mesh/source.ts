import type { Mesh } from '$lib/mesh/mesh';
import type { ReadFile } from '../files';

export interface MeshSource {
  readonly bytes: Uint8Array;
  /** Reads a file that this one names. */
  readonly readSibling: ReadFile;
  readonly warn: (message: string) => void;
}

export type MeshReader = (source: MeshSource) => Mesh | Promise<Mesh>;
