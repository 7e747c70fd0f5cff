import '$lib/registry/features';
import { AXES, growBox, joinBoxes } from '$lib/core/geometry';
import type { Picture } from '$lib/core/picture';
import { defineNode } from '$lib/graph/define-node';
import { assembleScene, surfaceTypes } from '$lib/graph/value-types';
import { withStandIns } from '$lib/render/feature-passes';
import { AMOUNT, COUNT, LENGTH, NON_NEGATIVE, POSITION, SEED } from '../shared';
import { LENS_INPUT } from './shared';

const group = 'Journey';
const STAND_IN_DETAIL = 512;

export default defineNode({
  type: 'capture/camera',
  title: 'Fisheye camera',
  description: 'Photographs a scene along a straight line, lit by a lamp on the camera.',
  keywords: 'footage render pipe inspection video endoscope',
  heavy: true,
  inputs: {
    items: {
      type: surfaceTypes(),
      list: true,
      help: 'What it photographs.',
    },
    ...LENS_INPUT,
  },
  outputs: {
    images: { type: 'images', help: 'The frames.' },
    truth: { type: 'table', help: 'Where each was taken, to check a reconstruction against.' },
  },
  params: {
    frames: { ...COUNT, default: 4, max: 200, veryHeavyAt: 30, help: 'How many it takes.' },
    noise: {
      ...NON_NEGATIVE,
      default: 2,
      max: 64,
      range: [0, 10],
      main: true,
      help: 'The sensor’s, in levels of 255.',
    },
    reach: { ...LENGTH, default: 6, range: [1, 20], help: 'Beyond this the lamp shows nothing.' },
    from: {
      ...POSITION.position,
      default: [0, 0, 2],
      group,
      unit: 'length',
      help: 'Where it starts.',
    },
    to: {
      ...POSITION.position,
      default: [0, 0, 1],
      group,
      unit: 'length',
      help: 'Where it ends, and looks.',
    },
    wander: { ...AMOUNT, default: 0.03, range: [0, 0.1], group, help: 'How far it strays.' },
    wobble: {
      ...AMOUNT,
      default: 2,
      max: 45,
      range: [0, 6],
      unit: '°',
      group,
      help: 'How far it turns about each axis.',
    },
    seed: { ...SEED.seed, group },
  },
  async evaluate({ inputs: { items, lens }, params, progress, preview }) {
    const [{ photograph, posesOf }, { fieldSubject, meshSubject }] = await Promise.all([
      import('$lib/features/capture/camera/photograph'),
      import('$lib/features/capture/camera/subject'),
    ]);
    const { field, meshes } = await withStandIns(assembleScene(items), STAND_IN_DETAIL);
    const { from, to, reach } = params;
    const box = growBox(joinBoxes({ min: from, max: from }, { min: to, max: to }), reach);
    const subjects = [
      ...(field ? [fieldSubject(field, box, 0.3 / lens.focal[0])] : []),
      ...meshes.map(meshSubject),
    ];
    const poses = posesOf(params);
    const images: Picture[] = [];
    progress(0, 'Frame 1');
    for (const image of photograph(subjects, { ...params, lens }, poses, params.seed)) {
      images.push(image);
      progress(images.length / poses.length, `Frame ${images.length + 1}`);
      preview({ type: 'images', value: images.slice(-6) });
    }
    const columns = AXES.map((axis) => ({
      name: 'xyz'[axis],
      cells: Float64Array.from(poses, ({ position }) => position[axis]),
    }));
    return { outputs: { images, truth: { columns, rowCount: poses.length } } };
  },
});
