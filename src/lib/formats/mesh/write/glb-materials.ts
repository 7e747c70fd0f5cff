import type { Document, Material, Texture } from '@gltf-transform/core';
import { KHRMaterialsEmissiveStrength } from '@gltf-transform/extensions';
import { clamp, ORIGIN, scale } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { siblingPath, stemOf } from '$lib/core/paths';
import type { Picture } from '$lib/core/picture';
import { formatNumber, quote } from '$lib/core/words';
import { MESH_ROUGHNESS, type MeshMaterial } from '$lib/mesh/mesh';
import { pngOfMap } from './png';

const PLAIN: MeshMaterial = { color: [1, 1, 1], emission: ORIGIN };

/** A GLB's materials and their maps, each written once. */
export class GlbMaterials {
  static readonly EXTENSIONS = [KHRMaterialsEmissiveStrength];
  /** glTF has no place for these, so they are files beside it. */
  readonly lightMaps: { name: string; bytes: Uint8Array }[] = [];
  readonly warnings: string[] = [];
  readonly #document: Document;
  readonly #path: string;
  readonly #materials = new Map<MeshMaterial, Material>();
  readonly #lightFiles = new Map<Picture, string>();

  constructor(document: Document, path: string) {
    this.#document = document;
    this.#path = path;
  }

  of(material = PLAIN): Material {
    if (!this.#materials.has(material)) this.#materials.set(material, this.#create(material));
    return this.#materials.get(material)!;
  }

  /** The file's name, and a number for all but the first. */
  #nameFor(earlier: number): string {
    return stemOf(this.#path) + (earlier > 0 ? `-${earlier + 1}` : '');
  }

  readonly #textureOf = memoize((map: Picture): Texture =>
    this.#document
      .createTexture(`${this.#nameFor(this.#materials.size)}-${map.name}`)
      .setMimeType('image/png')
      .setImage(pngOfMap(map)),
  );

  #lightFileOf(map: Picture, intensity: number): string {
    const known = this.#lightFiles.get(map);
    if (known) return known;
    const file = `${this.#nameFor(this.lightMaps.length)}-light.png`;
    this.#lightFiles.set(map, file);
    this.lightMaps.push({ name: siblingPath(this.#path, file), bytes: pngOfMap(map) });
    this.warnings.push(
      `GLB has no place for a light map, so it is in ${quote(file)}. Give it to the material in your engine, with an intensity of ${formatNumber(intensity, 3)}.`,
    );
    return file;
  }

  #create(source: MeshMaterial): Material {
    const { color, emission, maps = {}, lightIntensity: intensity = 1 } = source;
    const texture = (map?: Picture): Texture | null => (map ? this.#textureOf(map) : null);
    const [red, green, blue] = color.map((part) => clamp(part, 0, 1));
    const strength = Math.max(...emission, 1);
    const [glowRed, glowGreen, glowBlue] = scale(emission, 1 / strength).map((part) =>
      clamp(part, 0, 1),
    );
    const material = this.#document
      .createMaterial(this.#nameFor(this.#materials.size))
      .setBaseColorFactor([red, green, blue, 1])
      .setRoughnessFactor(source.roughness ?? MESH_ROUGHNESS)
      .setMetallicFactor(source.metalness ?? 0)
      .setEmissiveFactor([glowRed, glowGreen, glowBlue])
      .setBaseColorTexture(texture(maps.color))
      .setMetallicRoughnessTexture(texture(maps.finish))
      .setOcclusionTexture(texture(maps.finish))
      .setNormalTexture(texture(maps.normal))
      .setEmissiveTexture(texture(maps.emission));
    if (strength > 1) {
      const extension = this.#document.createExtension(KHRMaterialsEmissiveStrength);
      const property = extension.createEmissiveStrength().setEmissiveStrength(strength);
      material.setExtension(extension.extensionName, property);
    }
    if (maps.light)
      material.setExtras({
        lightMap: { file: this.#lightFileOf(maps.light, intensity), intensity },
      });
    return material;
  }
}
