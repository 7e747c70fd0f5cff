/** A print check's findings, in the user's words. Thickness is given as a share, which holds at any scale of the print. */
import { formatVector } from '$lib/core/describe';
import { formatNumber, plural } from '$lib/core/words';
import type { PrintFindings } from './print-check';

const REMESH = 'An Octree and Field to mesh would mend that.';

const percent = (share: number): string =>
  share < 0.001 ? 'under 0.1%' : `${formatNumber(100 * share, 2)}%`;

export function printWarnings(findings: PrintFindings, least: number): string[] {
  const {
    openEdges,
    nonManifoldEdges,
    crossingPairs,
    flipped,
    pieces,
    cavities,
    thinnest,
    thinShare,
  } = findings;
  return [
    openEdges > 0 &&
      `The mesh is not closed: it has ${plural(openEdges, 'open edge')}, so a slicer must guess what is inside. ${REMESH}`,
    nonManifoldEdges > 0 &&
      `More than two faces meet at ${plural(nonManifoldEdges, 'edge')}. ${REMESH}`,
    crossingPairs > 0 &&
      `The surface crosses itself in ${plural(crossingPairs, 'pair')} of triangles, and the volume counts any overlap twice. ${REMESH}`,
    flipped > 0 && `${plural(flipped, 'triangle faces', 'triangles face')} inward. ${REMESH}`,
    pieces > 1 &&
      `It would print as ${plural(pieces, 'separate piece')}. Join them if they are meant to be one.`,
    cavities.length > 0 &&
      `It has ${plural(cavities.length, 'sealed cavity', 'sealed cavities')}, ${cavities.length > 1 ? 'the largest ' : ''}near (${formatVector(cavities[0])}). Resin or powder would be trapped without a drain hole.`,
    thinnest !== undefined &&
      thinShare > 0 &&
      `Walls are too thin on ${percent(thinShare)} of the surface. The thinnest, near (${formatVector(thinnest.point)}), has ${percent(thinnest.thickness / least)} of the least thickness. Thicken them, or print it larger.`,
  ].filter((warning) => warning !== false);
}
