import { boxSize } from '$lib/core/geometry';
import { openingHeight } from '$lib/scene/opening-height';
import { sceneExtent, type Scene } from '$lib/scene/scene';
import { sectionAcross, type Section } from '$lib/scene/section';

/** A power of ten, of which this length has at least a hundred. */
export const sectionStep = (length: number): number =>
  10 ** Math.floor(Math.log10((length || 1) / 100));

/** The section that takes a scene's roof off. */
export function levelSection(scene: Scene): Section {
  const step = sectionStep(boxSize(sceneExtent(scene))[1]);
  return sectionAcross({
    axis: 1,
    side: 1,
    position: step * Math.round(openingHeight(scene) / step),
  });
}
