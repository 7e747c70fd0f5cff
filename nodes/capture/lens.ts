import { checkDistortion, radiusAt } from '$lib/features/capture/lens';
import { radians } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { COUNT } from '../shared';

const SIDE = {
  ...COUNT,
  default: 480,
  min: 64,
  max: 8192,
  range: [200, 2000],
  unit: 'px',
} as const;
const group = 'Calibration';
const PIXELS = { kind: 'number', default: 0, min: 0, range: [0, 1000], unit: 'px', group } as const;
const DISTORTION = { kind: 'number', default: 0, range: [-0.1, 0.1], group } as const;

export default defineNode({
  type: 'capture/lens',
  title: 'Fisheye lens',
  description:
    'A calibration in the model of Kannala and Brandt, as OpenCV’s fisheye module gives it.',
  keywords: 'calibration intrinsics camera focal distortion opencv',
  inputs: {},
  outputs: { lens: { type: 'lens', help: 'For the nodes that take or read fisheye images.' } },
  params: {
    width: { ...SIDE, veryHeavyAt: 2500, help: 'Of the images.' },
    height: { ...SIDE, veryHeavyAt: 2500, help: 'Of the images.' },
    fieldOfView: {
      kind: 'number',
      default: 190,
      min: 60,
      max: 280,
      range: [120, 220],
      unit: '°',
      main: true,
      help: 'Across the image circle.',
    },
    focalX: { ...PIXELS, help: 'At 0 the image circle just fits the image.' },
    focalY: { ...PIXELS, help: 'At 0 it is the same as Focal x.' },
    centerX: { ...PIXELS, help: 'The column of the optical axis. At 0 it is the middle one.' },
    centerY: { ...PIXELS, help: 'The row of the optical axis. At 0 it is the middle one.' },
    k1: { ...DISTORTION, help: 'The distortion’s factor of θ³.' },
    k2: { ...DISTORTION, help: 'The distortion’s factor of θ⁵.' },
    k3: { ...DISTORTION, help: 'The distortion’s factor of θ⁷.' },
    k4: { ...DISTORTION, help: 'The distortion’s factor of θ⁹.' },
  },
  evaluate({ params }) {
    const { width, height, k1, k2, k3, k4 } = params;
    const [distortion, halfAngle] = [[k1, k2, k3, k4], radians(params.fieldOfView / 2)];
    checkDistortion(distortion, halfAngle);
    const across = params.focalX || Math.min(width, height) / 2 / radiusAt(distortion, halfAngle);
    const focal = [across, params.focalY || across] as const;
    const center = [params.centerX || (width - 1) / 2, params.centerY || (height - 1) / 2] as const;
    return {
      outputs: { lens: { width, height, focal, center, distortion, halfAngle } },
      stats: { focal, center },
    };
  },
});
