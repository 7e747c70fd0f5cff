/** The legends of all that the viewport shows. */
import type { HasAttachments } from '$lib/core/attachments';
import { LEGENDS, type Legend } from '$lib/core/legend';
import { HOTTEST_STEPS, LARGEST_DIFFERENCE, type Look, type View } from '$lib/render/view';
import type { Guides } from '$lib/scene/guides';

/** As `heatRamp` in shaders/render/display.wgsl has them. */
const SHADER_HEAT = ['#0a0d29', '#6b2180', '#e65440', '#ffed80'];

function legendOfLook(look: Look): Legend | undefined {
  switch (look.mode) {
    case 'steps':
      // The colour follows the square root of the count.
      return {
        title: 'Steps along each ray',
        ramp: { colors: SHADER_HEAT, marks: [0, HOTTEST_STEPS / 4, HOTTEST_STEPS] },
      };
    case 'beside':
      return {
        title: 'Real time, path traced, and their difference',
        ramp: { colors: SHADER_HEAT, marks: [0, LARGEST_DIFFERENCE], unit: 'in Lab' },
      };
    case 'slice':
      return {
        title: 'Distance on the slice',
        swatches: [
          { color: '#3886bf', label: 'Inside' },
          { color: '#ffffff', label: 'Surface' },
          { color: '#926635', label: 'Outside' },
        ],
      };
    case 'compare':
      return {
        title: 'The field’s surface, from under the mesh to over it',
        ramp: {
          colors: ['#27bc4b', '#bcbcbc', '#e13027'],
          marks: [-look.scale, 0, look.scale],
          unit: 'length',
        },
      };
    default:
      return undefined;
  }
}

/**
 * Those of one title become one: their swatches are gathered, and a ramp that differs between them keeps only its
 * colours, as its numbers would be right for just one.
 */
function merged(legends: readonly Legend[]): Legend[] {
  const byTitle = new Map<string, Legend>();
  for (const legend of legends) {
    const { ramp, swatches = [] } = byTitle.get(legend.title) ?? legend;
    const fresh = (legend.swatches ?? []).filter(
      ({ color }) => !swatches.some((each) => each.color === color),
    );
    const differs = ramp && String(ramp.marks) !== String(legend.ramp?.marks);
    byTitle.set(legend.title, {
      title: legend.title,
      ramp: differs ? { colors: ramp.colors, marks: [] } : ramp,
      swatches: [...swatches, ...fresh],
    });
  }
  return [...byTitle.values()].filter(({ ramp, swatches }) => ramp ?? swatches?.length);
}

export function legendsInView(
  { scene, look }: Pick<View, 'scene' | 'look'>,
  guides: readonly Guides[],
): Legend[] {
  const own = look && legendOfLook(look);
  const surfaces = look?.mode === 'steps' ? [] : [...scene.models, ...scene.meshes];
  const holders: HasAttachments[] = [...surfaces, ...scene.overlays, ...guides];
  return merged([...(own ? [own] : []), ...holders.flatMap((holder) => LEGENDS.of(holder) ?? [])]);
}
