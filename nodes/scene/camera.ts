import { defineNode } from '$lib/graph/define-node';
import { cameraAt } from '$lib/scene/camera';
import { POSITION } from '../shared';

export default defineNode({
  type: 'scene/camera',
  title: 'Camera',
  description: 'A point of view that the viewport can return to, and that pictures are taken from.',
  keywords: 'view lens viewpoint perspective fov shot bookmark',
  inputs: {},
  outputs: { camera: { type: 'camera', help: 'For a viewer.' } },
  params: {
    position: {
      ...POSITION.position,
      default: [2.2, 1.6, 4],
      range: [-6, 6],
      unit: 'length',
      help: 'Where it stands.',
    },
    target: { ...POSITION.position, unit: 'length', help: 'What it looks at.' },
    fieldOfView: {
      kind: 'number',
      default: 35,
      min: 1,
      max: 170,
      range: [10, 100],
      unit: '°',
      main: true,
      help: 'From the top of the picture to the bottom.',
    },
    orthographic: {
      kind: 'boolean',
      default: false,
      help: 'Parallel rays: the whole scene shows at the scale of the target.',
    },
  },
  evaluate({ params }) {
    const camera = cameraAt(params.position, params.target, params.fieldOfView);
    return {
      outputs: { camera: params.orthographic ? { ...camera, isOrthographic: true } : camera },
    };
  },
});
