/** An OBJ's materials, with the usual extension for physically based ones, and their maps as PNG files. */
import type { Vector } from '$lib/core/geometry';
import type { Picture } from '$lib/core/picture';
import { formatNumber, listWords, quote } from '$lib/core/words';
import type { MaterialMaps } from '$lib/mesh/maps';
import type { MeshMaterial } from '$lib/mesh/mesh';
import { pngOfChannel, pngOfMap } from './png';
import { encodeLines } from './writer';

export const materialName = (index: number): string => `material${index + 1}`;

interface MapFile {
  readonly map: keyof MaterialMaps;
  /** The end of the file's name. */
  readonly ending: string;
  readonly channel?: number;
  /** Readers differ on the statement for a normal map, and MTL has none for occlusion or light. */
  readonly statements: readonly string[];
}

const MAP_FILES: readonly MapFile[] = [
  { map: 'color', ending: 'color', statements: ['map_Kd'] },
  { map: 'emission', ending: 'emission', statements: ['map_Ke'] },
  { map: 'normal', ending: 'normal', statements: ['norm', 'map_Bump'] },
  { map: 'finish', ending: 'roughness', channel: 1, statements: ['map_Pr'] },
  { map: 'finish', ending: 'metalness', channel: 2, statements: ['map_Pm'] },
  { map: 'finish', ending: 'occlusion', channel: 0, statements: [] },
  { map: 'light', ending: 'light', statements: [] },
];

const colorText = (color: Vector): string =>
  color.map((part) => Number(part.toPrecision(6))).join(' ');

const pngOf = (picture: Picture, { channel }: MapFile): Uint8Array =>
  channel === undefined ? pngOfMap(picture) : pngOfChannel(picture, channel);

/** The library is `<stem>.mtl`, and comes first. */
export function writeMtl(
  materials: readonly MeshMaterial[],
  stem: string,
): { files: { name: string; bytes: Uint8Array }[]; warnings: string[] } {
  const lines = ['# From Fieldwork'];
  const pictures: { name: string; bytes: Uint8Array }[] = [];
  const unnamed: string[] = [];
  for (const [index, material] of materials.entries()) {
    const { color, emission, roughness, metalness, maps = {}, lightIntensity = 1 } = material;
    lines.push(`\nnewmtl ${materialName(index)}`, `Kd ${colorText(color)}`);
    if (Math.max(...emission) > 0) lines.push(`Ke ${colorText(emission)}`);
    if (roughness !== undefined) lines.push(`Pr ${roughness}`);
    if (metalness !== undefined) lines.push(`Pm ${metalness}`);
    for (const file of MAP_FILES) {
      const picture = maps[file.map];
      if (!picture) continue;
      const name = `${stem}${index > 0 ? `-${index + 1}` : ''}-${file.ending}.png`;
      pictures.push({ name, bytes: pngOf(picture, file) });
      lines.push(...file.statements.map((statement) => `${statement} ${name}`));
      const intensity =
        file.map === 'light' ? ` with an intensity of ${formatNumber(lightIntensity, 3)}` : '';
      if (file.statements.length === 0) unnamed.push(quote(name) + intensity);
    }
  }
  return {
    files: [{ name: `${stem}.mtl`, bytes: encodeLines(lines) }, ...pictures],
    warnings:
      unnamed.length > 0
        ? [
            `An MTL file cannot name occlusion or light, so give the material ${listWords(unnamed)} in your engine.`,
          ]
        : [],
  };
}
