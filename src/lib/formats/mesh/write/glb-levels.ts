import { Extension, type Node, type WriterContext } from '@gltf-transform/core';

/** Writes MSFT_lod, by which a node names the coarser ones that may be drawn in its place. */
export class LevelsOfDetail extends Extension {
  static override readonly EXTENSION_NAME = 'MSFT_lod';
  override readonly extensionName = LevelsOfDetail.EXTENSION_NAME;
  /** The finest first. */
  roots: readonly Node[] = [];

  read(): this {
    return this;
  }

  write({ jsonDoc, nodeIndexMap }: WriterContext): this {
    const [finest, ...ids] = this.roots.map((root) => nodeIndexMap.get(root)!);
    // The least share of the screen at which each is drawn. The last is never culled.
    const coverages = [...ids.map((_, level) => 4 ** -(level + 1)), 0];
    Object.assign(jsonDoc.json.nodes![finest], {
      extensions: { [this.extensionName]: { ids } },
      extras: { MSFT_screencoverage: coverages },
    });
    return this;
  }
}
