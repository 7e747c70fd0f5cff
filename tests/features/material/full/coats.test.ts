import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { toScene } from '$lib/features/material/body/body';
import { PRESETS } from '$lib/features/material/layer';
import { renderShade } from '$lib/features/material/match';
import { colorDifference, labOfLinear } from '$lib/features/material/shade-color';
import { project } from '$lib/scene/camera';
import { BACKENDS, graphFile, startBrowser } from '../../../support/browser';
import { fieldwork } from '../../../support/cli';
import { dataPath, hasData, readRows } from '../../../support/data';
import { hasFeatures } from '../../../support/features';
import { node, viewer } from '../../../support/graphs';
import { startHarness } from '../../../support/harness';
import { runNode } from '../../../support/nodes';
import { keptPicture } from '../../../support/references';
import {
  colorsOf,
  DARK_SKY,
  LIGHTINGS,
  meanDifference,
  painter,
  sun,
  TOOTH_CAMERAS,
  toothNodes,
} from '../support/coats';

const mean = (colors) =>
  [0, 1, 2].map(
    (channel) => colors.reduce((sum, color) => sum + color[channel], 0) / colors.length,
  );
const REFERENCES = 'tests/features/material/references';
const FURNACE = node('sky', 'light/sky', { color: '#ffffff', ground: '#ffffff', strength: 0.3 });
const NO_SUN = sun(0, 0, 0);
/** So narrow that what lies at the origin fills the picture. */
const CLOSE = { target: [0, 0, 0], distance: 5, yaw: 0, pitch: 0, fieldOfView: 6 };

const coatNodes = (geometry, layers, body = {}) => [
  geometry,
  node('body', 'material/body', { detail: 32, ...body }, { geometry: geometry.id }),
  ...layers.map((params, index) => node(`layer${index}`, 'material/layer', params)),
  node('stack', 'material/layers', {}, { layers: layers.map((_, index) => `layer${index}`) }),
  node('coat', 'material/coat', { wetness: 0 }, { body: 'body', material: 'stack' }),
];

// The scenes are lit by the light feature's sun and sky.
describe.skipIf(!hasFeatures('light')).each(BACKENDS)('on %s', (backend) => {
  let harness;
  beforeAll(async () => {
    harness = await startHarness(backend);
  });
  afterAll(() => harness.close());
  const inFurnace = async (nodes, items, samples, mode = 'traced') =>
    colorsOf(
      await harness.call(
        'drawNodes',
        [...nodes, FURNACE, NO_SUN, viewer([...items, 'sky', 'sun'])],
        { camera: CLOSE, size: [32, 32], look: { mode } },
        samples,
      ),
    );

  test('a white furnace shows nothing of layers, a field or a mesh', async () => {
    const layers = [
      [1.6, [1, 2, 4], 0.7],
      [1.3, [3, 3, 1], -0.3],
      [1.5, [4, 5, 6], 0],
    ].map(([ior, scattering, anisotropy]) => ({
      absorption: [0, 0, 0],
      ior,
      scattering,
      anisotropy,
      thickness: 0.5,
    }));
    const coated = coatNodes(
      node('ring', 'sdf/torus', { radius: 0.25, thickness: 0.2, rotation: [60, 0, 0] }),
      layers,
    );
    const white = node('white', 'sdf/torus', {
      radius: 0.25,
      thickness: 0.2,
      color: '#ffffff',
      rotation: [60, 0, 0],
    });
    const mesh = node('mesh', 'sdf/to-mesh', { resolution: 16 }, { field: 'white' });
    for (const [nodes, item] of [
      [coated, 'coat'],
      [[white], 'white'],
      [[white, mesh], 'mesh'],
    ]) {
      for (const value of mean(await inFurnace(nodes, [item], 60)))
        expect(value / 0.3, item).toBeCloseTo(1, 1.5);
    }
  });

  test.skipIf(!hasData)(
    'a path-traced slab gives back what the reference slab does not absorb',
    async () => {
      const { absorption, scattering, reflectance, transmittance, thickness, ...rest } = readRows(
        dataPath('reference/slabs.csv'),
      )[2];
      const layer = {
        ...rest,
        absorption: Array(3).fill(absorption),
        scattering: Array(3).fill(scattering),
      };
      const nodes = coatNodes(node('slab', 'sdf/box', { size: [3, 3, thickness / 10] }), [layer], {
        detail: 128,
      });
      expect(mean(await inFurnace(nodes, ['coat'], 60))[0] / 0.3).toBeCloseTo(
        reflectance + transmittance,
        1.7,
      );
    },
  );

  test('the passes equal their CPU twins, and a fit gives a picture within 1 of the one it was fitted to', async () => {
    const { mesh } = (await runNode('mesh/tooth')).outputs;
    const { body } = (
      await runNode(
        'material/body',
        { coat: 'shaped' },
        { geometry: { type: 'mesh', value: mesh } },
      )
    ).outputs;
    const known = [
      { ...PRESETS.enamel, scattering: [8, 9, 11] },
      { ...PRESETS.dentin, absorption: [0.8, 2.5, 12] },
    ];
    const twin = renderShade(body, known);
    const view = {
      camera: { target: body.center, distance: 40, yaw: 0, pitch: 0, fieldOfView: 2 },
      size: [128, 128],
    };
    async function spotsOf([enamel, dentin]) {
      const layers = { enamel, dentin };
      const nodes = toothNodes('incisor').map((each) =>
        each.id in layers ? node(each.id, 'material/layer', layers[each.id]) : each,
      );
      const colors = colorsOf(
        await harness.call(
          'drawNodes',
          [...nodes, sun(0, 0), DARK_SKY, viewer(['coat', 'sun', 'sky'])],
          view,
          4,
        ),
      );
      return twin.points.map((point) => {
        const [x, y] = project(view.camera, view.size, toScene(body, point)).map(Math.floor);
        return labOfLinear(
          mean([-129, -127, 0, 127, 129].map((offset) => colors[128 * y + x + offset])),
        );
      });
    }
    const drawn = await spotsOf(known);
    expect(
      Math.max(colorDifference(drawn[0], twin.edge), colorDifference(drawn[1], twin.body)),
    ).toBeLessThan(1);
    const { material } = (
      await runNode(
        'material/match',
        { edgeColor: drawn[0].join(' '), bodyColor: drawn[1].join(' ') },
        { body },
      )
    ).outputs;
    const refitted = await spotsOf(material);
    expect(
      Math.max(...drawn.map((color, spot) => colorDifference(color, refitted[spot]))),
    ).toBeLessThan(1);
  });

  test('a baked atlas looks like the live passes', async () => {
    const nodes = toothNodes('incisor', { resolution: 16 });
    const baked = [
      ...nodes.slice(0, -1),
      { ...nodes.at(-1), id: 'live' },
      node('coat', 'material/bake', {}, { field: 'live' }),
    ];
    for (const light of [sun(50, 20), sun(170, 10, 2)]) {
      const [live, atlas] = [nodes, baked].map((each) =>
        painter(harness, each, { ...TOOTH_CAMERAS.incisor, yaw: 20 }, light, 48),
      );
      expect(
        meanDifference(
          colorsOf(await atlas.realTime(2)),
          colorsOf(await live.realTime(2)),
          await live.mask(),
        ),
      ).toBeLessThan(1.5);
    }
  });

  test('a veneer scatters as its whole tooth does', async () => {
    const whole = toothNodes('incisor');
    const veneerOf = (inputs) => [
      ...whole.filter(({ id }) => id !== 'body'),
      node('field', 'sdf/octree', { maxDepth: 6 }, { mesh: 'tooth' }),
      node('front', 'sdf/box', { size: [2, 2, 1], position: [0, 0.5, 0.67] }),
      node('piece', 'sdf/intersection', {}, { fields: ['field', 'front'] }),
      node('body', 'material/body', { coat: 'shaped' }, { geometry: 'piece', ...inputs }),
    ];
    const [tooth, attached, loose] = [whole, veneerOf({ whole: 'tooth' }), veneerOf({})].map(
      (nodes) => painter(harness, nodes, TOOTH_CAMERAS.incisor, sun(20, 10), 48),
    );
    const [reference, mask] = [colorsOf(await tooth.realTime(2)), await attached.mask()];
    expect(meanDifference(colorsOf(await attached.realTime(2)), reference, mask)).toBeLessThan(1);
    expect(meanDifference(colorsOf(await loose.realTime(2)), reference, mask)).toBeGreaterThan(3);
  });

  test('the film shines, ridges break its highlight up, fissures darken grooves alone, and veins darken lines', async () => {
    const draw = async (finish) =>
      colorsOf(
        await painter(
          harness,
          toothNodes('molar', { wetness: 0, ridges: 0, ...finish }),
          TOOTH_CAMERAS.molar,
          sun(0, 30),
          96,
        ).realTime(1),
      ).map(([, green]) => green);
    const [dry, wet, ridged, stained, veined] = [
      await draw(),
      await draw({ wetness: 1 }),
      await draw({ wetness: 1, ridges: 1 }),
      await draw({ fissures: 1 }),
      await draw({ veins: 1, veinSpacing: 4 }),
    ];
    const brighter = (a, b) => a.filter((value, pixel) => value > b[pixel] + 0.03).length;
    expect([brighter(dry, wet), brighter(stained, dry), brighter(veined, dry)]).toEqual([0, 0, 0]);
    expect(
      Math.min(
        brighter(wet, dry),
        brighter(wet, ridged),
        brighter(ridged, wet),
        brighter(dry, stained),
        brighter(dry, veined),
      ),
    ).toBeGreaterThan(25);
    expect(brighter(dry, stained)).toBeLessThan(600);
  });

  // The real-time passes leave out light between its steep cusps, so it is further off than the others.
  if (backend === 'webgpu')
    test.skipIf(!hasData)('the scanned molar, which is open, takes a coat', async () => {
      const nodes = [
        node('scan', 'mesh/import', { file: 'molar.ply', fit: true, size: 1.2, up: 'z' }),
        node('field', 'sdf/octree', { maxDepth: 6 }, { mesh: 'scan' }),
        node(
          'tooth',
          'sdf/transform',
          { position: [0, 0.43, 0], rotation: [180, 0, 0] },
          { field: 'field' },
        ),
        ...toothNodes('molar').slice(1),
      ];
      const camera = { target: [0, 0.2, 0], distance: 4.5, yaw: 0, pitch: 50, fieldOfView: 16 };
      await harness.call('drawNodes', [viewer([])], { camera, size: [1, 1] }, 1, {
        'molar.ply': new Uint8Array(readFileSync(dataPath('meshes/molar-gelada.ply'))),
      });
      const scan = painter(harness, nodes, camera, sun(20, 50), 32);
      const mask = await scan.mask();
      expect(mask.filter(Boolean).length).toBeGreaterThan(200);
      expect(
        meanDifference(colorsOf(await scan.realTime()), colorsOf(await scan.traced(250)), mask),
      ).toBeLessThan(10);
    });

  if (backend === 'webgl2')
    test.skipIf(!hasData)('the command line draws that scan, reading it in a worker', () => {
      const nodes = [
        node('tooth', 'mesh/import', { file: dataPath('meshes/molar-gelada.ply'), fit: true }),
        ...toothNodes('molar').slice(1),
        viewer(['coat']),
      ];
      const options = [
        '--size',
        '90x30',
        '--mode',
        'beside',
        '--samples',
        '2',
        '--backend',
        backend,
      ];
      const { status, stderr, cwd } = fieldwork([
        'render',
        graphFile(nodes),
        '--out',
        'scan.png',
        ...options,
      ]);
      expect(status, stderr).toBe(0);
      const { data, channels } = decode(readFileSync(join(cwd, 'scan.png')));
      expect(data[channels * (15 * 90 + 15)]).toBeGreaterThan(70);
    });

  const kind = backend === 'webgpu' ? 'incisor' : 'molar';
  test.each(Object.entries(LIGHTINGS))(
    `the ${kind}, lit from the %s, is near the path-traced one`,
    async (side, angles) => {
      const tooth = painter(harness, toothNodes(kind), TOOTH_CAMERAS[kind], sun(...angles), 24);
      const [reference, mask] = [
        colorsOf(await keptPicture(`${REFERENCES}/${kind}-${side}.png`, () => tooth.traced(1800))),
        await tooth.mask(),
      ];
      const difference = meanDifference(colorsOf(await tooth.realTime(32)), reference, mask);
      expect(difference).toBeLessThanOrEqual(5);
      expect((await tooth.diffuseDifference(reference, mask)) / difference).toBeGreaterThanOrEqual(
        2,
      );
    },
  );

  test('in the editor a layer’s value compiles nothing, and paths are traced beside the picture', async () => {
    const browser = await startBrowser(backend);
    try {
      const user = await browser.open();
      const nodes = coatNodes(node('ball', 'sdf/sphere'), [{}]);
      await user.openGraph([
        ...nodes,
        node('measure', 'material/measure', { photons: 2000 }, { material: 'stack' }),
        viewer(['coat']),
      ]);
      const [before, counters] = [await user.picture(), await user.counters()];
      await user.select('layer0');
      await user.type('Absorption X', 2);
      await user.select('measure');
      const after = await user.picture();
      const red = ({ data, width, height, channels }) =>
        data[channels * (width * (height >> 1) + (width >> 1))];
      expect(red(after)).toBeLessThan(red(before) - 40);
      expect((await user.counters()).pipelines).toBe(counters.pipelines);
      expect(await user.inspector.locator('canvas').count()).toBe(1);

      await user.page.getByRole('button', { name: 'Compare with path tracing' }).click();
      await user.page.getByText(/^([6-9]|\d\d+) paths a pixel/).waitFor();
      await user.screenshot(`beside-${backend}`);
      await user.page.getByRole('button', { name: 'Compare with path tracing' }).click();
      expect(red(await user.picture())).toBe(red(after));
      expect(user.errors).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
