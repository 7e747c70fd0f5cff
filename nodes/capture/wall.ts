import { defineNode } from '$lib/graph/define-node';
import { COUNT, LENGTH } from '../shared';

const PERCENT = { ...LENGTH, min: 0.1, max: 100, range: [1, 20], unit: '%' } as const;

export default defineNode({
  type: 'capture/wall',
  title: 'Pipe wall',
  description: 'Triangulates the pairs into one wall, and measures it against the ideal cylinder.',
  keywords: 'point cloud mesh unrolled deviation dent joint crack reconstruction defects sewer',
  heavy: true,
  inputs: { depths: { type: 'depths', help: 'Matched pairs.' } },
  outputs: {
    mesh: { type: 'mesh', help: 'The wall, from the first camera towards −Z.' },
    chart: { type: 'overlay', help: 'The wall unrolled, lying beside the pipe.' },
    cloud: { type: 'overlay', help: 'The points, as dots.' },
    images: { type: 'images', help: 'The unrolled wall: its deviation, and its own colours.' },
    defects: { type: 'table', help: 'Each dent, joint, crack and hollow.' },
    points: { type: 'table', help: 'Their x, y, z and deviation.' },
  },
  params: {
    radius: {
      ...LENGTH,
      default: 1,
      main: true,
      help: 'The pipe’s nominal inner radius. It sets the scale, which images cannot tell.',
    },
    colors: {
      kind: 'choice',
      options: ['deviation', 'photograph'],
      default: 'deviation',
      main: true,
      help: 'Of the mesh and the chart. Red is inside the ideal cylinder, and blue outside.',
    },
    range: { ...PERCENT, default: 8, help: 'The deviation that has the fullest colour.' },
    tolerance: { ...PERCENT, default: 2.5, help: 'The least deviation that makes a defect.' },
    resolution: {
      ...COUNT,
      default: 360,
      min: 24,
      max: 4096,
      range: [90, 1000],
      main: false,
      help: 'Cells round the pipe, as far as the images allow.',
    },
    points: {
      ...COUNT,
      default: 50_000,
      max: 2e6,
      range: [1e4, 2e5],
      main: false,
      help: 'The most that the cloud keeps.',
    },
  },
  async evaluate({ inputs: { depths }, params, progress }) {
    const [{ gatherWall }, { defectTable, findDefects }, show] = await Promise.all([
      import('$lib/features/capture/wall/wall'),
      import('$lib/features/capture/wall/defects'),
      import('$lib/features/capture/wall/show-wall'),
    ]);
    const { wall, cloud } = gatherWall(depths, params, progress);
    const range = params.range / 100;
    const images = [show.unrolledPicture(wall, range), show.unrolledPicture(wall)];
    const chosen = images[params.colors === 'deviation' ? 0 : 1];
    const defects = findDefects(wall, params.tolerance / 100);
    return {
      outputs: {
        mesh: show.wallMesh(wall, chosen),
        chart: show.chartOverlay(wall, chosen),
        cloud: show.cloudOverlay(wall, cloud, range),
        images,
        defects: defectTable(defects),
        points: show.cloudTable(cloud),
      },
      stats: { triangulated: cloud.count, defects: defects.length },
    };
  },
});
