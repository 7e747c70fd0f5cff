import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { trianglesOf, volumeOf } from '../support/brute-force';
import { fieldwork, temporaryFolder } from '../support/cli';
import { contractGraph, dataPath, hasData, readRows } from '../support/data';
import { expectClosedManifold } from '../support/mesh-checks';
import { runNode } from '../support/nodes';
import { difference, isClay, pixelAt, share } from '../support/pixels';

describe.skipIf(!hasData)('the contract graphs', () => {
  test('mesh-info reports the mesh, and a file that is set is relative to the working directory', () => {
    expect(JSON.parse(fieldwork(['run', contractGraph('mesh-info'), '--json']).stdout)).toEqual({
      nodes: {
        mesh: {
          ms: expect.any(Number),
          stats: expect.objectContaining({ triangles: 5856 }),
          warnings: [],
        },
      },
    });
    const cwd = temporaryFolder();
    copyFileSync(dataPath('formats/Box_Draco.glb'), join(cwd, 'my box.glb'));
    const { stdout } = fieldwork(
      ['run', contractGraph('mesh-info'), '--set', 'mesh.file=my box.glb', '--json'],
      cwd,
    );
    expect(JSON.parse(stdout).nodes.mesh.stats).toMatchObject({
      triangles: 12,
      area: expect.closeTo(6),
    });
  });

  test('mesh-distances writes each row with its distance', () => {
    const { cwd } = fieldwork(['run', contractGraph('mesh-distances'), '--out', 'new/folder']);
    const rows = readRows(join(cwd, 'new/folder/distances.csv'));
    expect(rows).toMatchObject(readRows(dataPath('reference/spot-distances.csv')));
    for (const { distance, expected } of rows)
      expect(Math.abs(distance - expected)).toBeLessThan(0.02);
  });

  test('remesh writes a closed STL', async () => {
    const { cwd } = fieldwork(['run', contractGraph('remesh')]);
    expectClosedManifold(
      (await runNode('mesh/import', { file: join(cwd, 'shape.stl') })).outputs.mesh,
    );
  });

  test('formula writes a closed gyroid that fills half its block', async () => {
    const { cwd } = fieldwork(['run', contractGraph('formula')]);
    const { mesh } = (await runNode('mesh/import', { file: join(cwd, 'shape.stl') })).outputs;
    expectClosedManifold(mesh);
    expect(Math.abs(volumeOf(trianglesOf(mesh)) / 4 - 1)).toBeLessThan(0.01);
  });

  test('offset-union runs, and both back ends draw the same framed picture', () => {
    expect(fieldwork(['run', contractGraph('offset-union')]).status).toBe(0);
    const [first, second] = ['webgpu', 'webgl2'].map((backend) => {
      const words = [
        'render',
        contractGraph('offset-union'),
        '--out',
        'a.png',
        '--size',
        '240x180',
        '--backend',
        backend,
        '--json',
      ];
      const { stdout, cwd } = fieldwork(words);
      expect(JSON.parse(stdout)).toMatchObject({ backend, frameMs: expect.any(Number) });
      return decode(readFileSync(join(cwd, 'a.png')));
    });
    expect([first.width, first.height]).toEqual([240, 180]);
    expect(share(first, isClay)).toBeGreaterThan(0.08);
    expect([isClay(...pixelAt(first, 0.45, 0.5)), isClay(...pixelAt(first, 0.5, 0.01))]).toEqual([
      true,
      false,
    ]);
    expect(difference(first, second)).toBeLessThan(0.5);
  });
});
