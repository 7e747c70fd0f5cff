import { linearToSrgb } from '$lib/core/color';
import { clamp, longestSide } from '$lib/core/geometry';
import { meshBounds, type Mesh } from '$lib/mesh/mesh';
import { encode, vertexColors, type WrittenMesh } from './writer';

/** Eleven, and more as the mesh lies further from the origin than its own size. */
function significantDigits(mesh: Mesh): number {
  const bounds = meshBounds(mesh);
  const reach = Math.max(...[...bounds.min, ...bounds.max].map(Math.abs));
  return clamp(11 + Math.floor(Math.log10(reach / longestSide(bounds)) || 0), 11, 17);
}

export function writeObj(mesh: Mesh): WrittenMesh {
  const { positions, indices } = mesh;
  const digits = significantDigits(mesh);
  const colors = vertexColors(mesh)?.map(linearToSrgb);
  const lines = ['# From Fieldwork'];
  for (let at = 0; at < positions.length; at += 3) {
    const place = [...positions.subarray(at, at + 3)].map((value) =>
      Number(value.toPrecision(digits)),
    );
    const color = [...(colors?.subarray(at, at + 3) ?? [])].map((value) => value.toFixed(4));
    lines.push(['v', ...place, ...color].join(' '));
  }
  for (let at = 0; at < indices.length; at += 3)
    lines.push(`f ${indices[at] + 1} ${indices[at + 1] + 1} ${indices[at + 2] + 1}`);
  return { bytes: encode(`${lines.join('\n')}\n`) };
}
