/** One leaf's incoming links, drawn from their senders. */
import { add, scale, type Vector } from '$lib/core/geometry';
import { LEGENDS } from '$lib/core/legend';
import { guideColor, GuideWriter, type Guides } from '$lib/scene/guides';
import type { Solution } from '../lighting';
import { LINK_COLORS } from './link-colors';
import { NEGATIVE, senderOf } from '../links/link-mesh';
import { centerOf, normalOf, pieceCorners, piecesOf } from '../patches/patches';

export interface LeafLinks extends Record<keyof typeof LINK_COLORS | 'removed', number> {
  readonly guides: Guides;
}

export function drawLinks(
  { layout: { patches }, mesh, removal }: Solution,
  leaf: number,
): LeafLinks {
  const writer = new GuideWriter();
  const lift = (patch: number, point: Vector): Vector =>
    add(point, scale(normalOf(patches, patch), 0.05 * patches.size));
  const endOf = (patch: number): Vector => lift(patch, centerOf(patches, patch));
  const counts = { radiance: 0, antiradiance: 0, removed: 0 };
  for (
    let at = mesh.linkStarts[mesh.inletStarts[leaf]];
    at < mesh.linkStarts[mesh.inletStarts[leaf + 1]];
    at++
  ) {
    const kind = removal[at] ? 'removed' : mesh.links[at] & NEGATIVE ? 'antiradiance' : 'radiance';
    counts[kind]++;
    if (kind === 'removed') continue;
    const from = endOf(senderOf(mesh.links[at]));
    writer.line(
      from,
      endOf(leaf),
      guideColor(LINK_COLORS[kind], 0.75),
      guideColor(LINK_COLORS[kind], 0.1),
    );
    writer.stroke(from, from, guideColor(LINK_COLORS[kind]), 4);
  }
  for (const piece of piecesOf(patches, leaf))
    writer.face(
      pieceCorners(patches, piece).map((corner) => lift(leaf, corner)),
      guideColor('#ffffff', 0.9),
    );
  const swatches = [
    { color: LINK_COLORS.radiance, label: 'Radiance' },
    { color: LINK_COLORS.antiradiance, label: 'Antiradiance' },
  ];
  const guides = LEGENDS.on(writer.finish(0.55), [{ title: 'Links to the patch', swatches }]);
  return { ...counts, guides };
}
