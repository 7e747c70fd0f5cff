import { CLAY } from '$lib/core/color';
import { ORIGIN, vectorOf } from '$lib/core/geometry';
import type { MeshMaterial } from '$lib/mesh/mesh';
import { decodeText, parseCoordinate } from '../text';
import { forEachStatement } from './statements';

/** Each material's `Kd` and `Ke`, which are linear. */
export function parseMtl(
  bytes: Uint8Array,
  warn: (message: string) => void,
): Map<string, MeshMaterial> {
  const materials = new Map<string, MeshMaterial>();
  let name = '';
  forEachStatement(decodeText(bytes).text, (keyword, words) => {
    if (keyword === 'newmtl') {
      name = words.join(' ');
      materials.set(name, { color: CLAY, emission: ORIGIN });
    }
    const material = materials.get(name);
    if (!material || (keyword !== 'kd' && keyword !== 'ke')) return;
    const value = vectorOf((channel) => parseCoordinate(words[words.length === 1 ? 0 : channel]));
    if (!value.every(Number.isFinite)) warn(`The material ${name} has a colour that is not RGB.`);
    else materials.set(name, { ...material, [keyword === 'kd' ? 'color' : 'emission']: value });
  });
  if (materials.size === 0) warn('Its material file describes no materials.');
  return materials;
}
