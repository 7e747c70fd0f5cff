export interface Example {
  /** In static/examples. */
  readonly file: string;
  readonly title: string;
  readonly summary: string;
}

/** A first visit opens the first. */
export const EXAMPLES: readonly Example[] = [
  { file: 'knot.json', title: 'Knot and pearl', summary: 'A mesh as a field, offset and blended' },
  {
    file: 'two-storeys.json',
    title: 'Two storeys',
    summary: 'Drag the route’s ends, or shut the door',
  },
  { file: 'maze.json', title: 'Maze race', summary: 'Three path methods, and what each looks at' },
  {
    file: 'teeth.json',
    title: 'Shades of teeth',
    summary: 'Enamel over dentin, matched to colours',
  },
  { file: 'jade.json', title: 'Jade rabbit', summary: 'A translucent figure, lit from behind' },
  {
    file: 'bleeding.json',
    title: 'Colour bleeding',
    summary: 'Light that bounces from wall to wall',
  },
  {
    file: 'three-rooms.json',
    title: 'Three rooms',
    summary: 'Planes that block light and routes alike',
  },
  {
    file: 'mountain-roads.json',
    title: 'Mountain roads',
    summary: 'Roads that find the passes, and a drive on them',
  },
  {
    file: 'gate.json',
    title: 'Through the gate',
    summary: 'A crowd that marches in step; press play',
  },
  {
    file: 'lattices.json',
    title: 'Ripples on a lattice',
    summary: 'A test signal, rebuilt from its samples by four filters',
  },
  {
    file: 'pipe.json',
    title: 'Pipe inspection',
    summary: 'A dent, a joint and a crack, found from fisheye frames',
  },
  { file: 'tea.json', title: 'Tea for one', summary: 'Revolved paths, a bend and blends' },
  { file: 'island.json', title: 'Floating island', summary: 'Noise, scattering, sun and sky' },
  { file: 'shrine.json', title: 'Shrine', summary: 'Twisted columns round a glowing fractal' },
  { file: 'sponge.json', title: 'Cutaway sponge', summary: 'A shell opened by a blocking plane' },
  { file: 'lava.json', title: 'Lava lamp', summary: 'Values driven by time; press play' },
  { file: 'carved-block.json', title: 'Carved block', summary: 'Intersection and difference' },
];
