import { scale } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { cameraFrame, DEFAULT_CAMERA } from '$lib/scene/camera';
import { LAMP, lightColor, NON_NEGATIVE } from '../shared';

export default defineNode({
  type: 'light/sun',
  title: 'Sun',
  description: 'Light from one direction, in place of the studio’s.',
  keywords: 'directional lamp light daylight key shadow',
  inputs: {},
  outputs: { light: { type: 'light', help: 'For a viewer.' } },
  params: {
    azimuth: {
      kind: 'number',
      default: -55,
      range: [-180, 180],
      unit: '°',
      main: true,
      help: 'Where it stands: 0 is +Z, and 90 is +X.',
    },
    elevation: {
      kind: 'number',
      default: 45,
      min: -90,
      max: 90,
      range: [0, 90],
      unit: '°',
      main: true,
      help: 'How far above the horizon it is.',
    },
    strength: {
      ...NON_NEGATIVE,
      default: 1.3,
      range: [0, 4],
      main: true,
      help: 'At 1, a white wall that faces it is white.',
    },
    ...LAMP,
  },
  evaluate({ params }) {
    const { forward } = cameraFrame({
      ...DEFAULT_CAMERA,
      yaw: params.azimuth,
      pitch: params.elevation,
    });
    const { softness, shadows } = params;
    return {
      outputs: {
        light: {
          kind: 'sun',
          direction: scale(forward, -1),
          color: lightColor(params.color, params.strength),
          softness,
          shadows,
        },
      },
    };
  },
});
