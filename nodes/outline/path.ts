import { MAX_OUTLINE_POINTS, smoothPoints } from '$lib/field/outline';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, COUNT, OUTLINE_OUTPUT } from '../shared';

export default defineNode({
  type: 'outline/path',
  title: 'Path',
  description: 'A flat shape or line through points that you place.',
  keywords: '2d polygon curve spline profile draw bezier pen line polyline sketch stroke',
  inputs: {},
  outputs: OUTLINE_OUTPUT,
  params: {
    points: {
      kind: 'points',
      default: [
        [0, -0.5],
        [0.3, -0.5],
        [0.5, -0.1],
        [0.12, 0.3],
        [0.25, 0.5],
        [0, 0.5],
      ],
      help: 'Drag one to move it. Double-click to add one, or on one to remove it.',
    },
    closed: {
      kind: 'boolean',
      default: true,
      main: true,
      help: 'Join the last point to the first, and fill the shape.',
    },
    smoothing: {
      ...COUNT,
      default: 0,
      min: 0,
      max: 4,
      range: [0, 4],
      help: 'How many times its corners are cut.',
    },
    thickness: {
      ...AMOUNT,
      default: 0,
      range: [0, 0.3],
      main: true,
      help: 'The width of the line, which an open path needs.',
    },
  },
  evaluate({ params }) {
    const points = smoothPoints(params.points, params.closed, params.smoothing);
    if (points.length > MAX_OUTLINE_POINTS)
      throw new Error(
        `That makes ${points.length} points; the limit is ${MAX_OUTLINE_POINTS}. Lower Smoothing.`,
      );
    const hasArea = params.thickness > 0 || (params.closed && points.length > 2);
    return {
      outputs: { outline: { points, isClosed: params.closed, margin: params.thickness / 2 } },
      warnings: hasArea ? [] : ['A line with no Thickness has nothing inside it.'],
    };
  },
});
