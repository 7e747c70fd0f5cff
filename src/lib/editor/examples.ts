export interface Example {
  /** In static/examples. */
  readonly file: string;
  readonly title: string;
  readonly summary: string;
  readonly topic: string;
}

const BY_TOPIC = {
  Shapes: [
    ['knot', 'Knot and pearl', 'A mesh as a field, offset and blended'],
    ['tea', 'Tea for one', 'Revolved paths, a bend and blends'],
    ['island', 'Floating island', 'Noise, scattering, sun and sky'],
    ['shrine', 'Shrine', 'Twisted columns round a glowing fractal'],
    ['sponge', 'Cutaway sponge', 'A shell opened by a blocking plane'],
    ['lava', 'Lava lamp', 'Values driven by time; press play'],
    ['carved-block', 'Carved block', 'Intersection and difference'],
    ['soap-dish', 'Soap dish', 'From outlines to a file for printing'],
    ['gems', 'Tumbled gems', 'One group used three times, driven by numbers'],
  ],
  'Materials and light': [
    ['jade', 'Jade rabbit', 'A translucent figure, lit from behind'],
    ['teeth', 'Shades of teeth', 'Enamel over dentin, matched to colours'],
    ['veneer', 'A veneer', 'A piece that scatters as its whole tooth does'],
    ['bleeding', 'Colour bleeding', 'Light that bounces from wall to wall'],
    ['three-rooms', 'Three rooms', 'Planes that block light and routes alike'],
  ],
  'Routes and worlds': [
    ['two-storeys', 'Two storeys', 'Drag the route’s ends, or shut the door'],
    ['maze', 'Maze race', 'Three path methods, and what each looks at'],
    ['town', 'Tolls and shortcuts', 'An imported map with a market, a ferry and a one-way bridge'],
    ['flight', 'Flying and crawling', 'Routes through the air and over a mesh'],
    ['gate', 'Through the gate', 'A crowd that marches in step; press play'],
    ['mountain-roads', 'Mountain roads', 'Roads that find the passes, and a drive on them'],
    ['survey', 'Surveyed hills', 'Heights and roads from files'],
  ],
  'Measured shapes': [
    ['scans', 'A mesh and a volume', 'Both imported, one baked and one converted'],
    ['lattices', 'Ripples on a lattice', 'A test signal, rebuilt from its samples by four filters'],
    ['pipe', 'Pipe inspection', 'A dent, a joint and a crack, found from fisheye frames'],
    ['stereo', 'Depth from two views', 'Dense matching of a stereo pair'],
  ],
};

/** A first visit opens the first. */
export const EXAMPLES: readonly Example[] = Object.entries(BY_TOPIC).flatMap(([topic, examples]) =>
  examples.map(([name, title, summary]) => ({ file: `${name}.json`, title, summary, topic })),
);

/** In static. `npm run gallery` draws them. */
export const thumbnailPath = (file: string): string => `gallery/${file.replace('.json', '.jpg')}`;
