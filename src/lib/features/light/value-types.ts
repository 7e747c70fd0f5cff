import { plural } from '$lib/core/words';
import { shownAs, type ValueType } from '$lib/graph/value-type';
import { showsPatches, unlitOf, type Lighting } from './lighting';

export const lighting: ValueType<Lighting> = {
  color: '#ffd166',
  shape: 'square',
  phrase: 'bounced light',
  describe: ({ layout: { patches, bins } }) =>
    `${plural(patches.leafCount, 'patch', 'patches')} with ${plural(bins.count, 'bin')} each`,
  ...shownAs((value) => {
    const { shown, lights, solids } = value;
    const fields = solids.coated && !showsPatches(value) ? [solids.coated] : [];
    return { meshes: [shown], fields, impliedLights: lights, unlit: [unlitOf(value)] };
  }),
  thumbnail: () => 'sketch',
  panel: { load: () => import('./panels/LightPanel.svelte'), covers: ['table'] },
  replacesSource: true,
};
