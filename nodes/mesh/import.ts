import { boxCenter, boxSize, ORIGIN, vectorOf } from '$lib/core/geometry';
import { listWords } from '$lib/core/words';
import { box } from '$lib/field/kinds/box';
import { transform } from '$lib/field/kinds/transform';
import { MESH_EXTENSIONS } from '$lib/formats/mesh/extensions';
import { defineNode } from '$lib/graph/define-node';
import { fitMesh, mapPositions, meshBounds, meshStats, standUpright } from '$lib/mesh/mesh';
import { LENGTH, MESH_OUTPUT, MESH_UNITS } from '../shared';

export default defineNode({
  type: 'mesh/import',
  title: 'Import mesh',
  description: 'Reads an OBJ, STL, PLY, glTF, GLB, 3MF or OFF file.',
  keywords: 'load open model scan obj stl ply gltf glb 3mf off asset level file',
  version: 2,
  heavy: true,
  inputs: {},
  outputs: { ...MESH_OUTPUT, bounds: { type: 'field', help: 'The box around the mesh.' } },
  params: {
    file: {
      kind: 'file',
      default: '',
      extensions: MESH_EXTENSIONS,
      main: true,
      help: 'The mesh file.',
    },
    up: {
      kind: 'choice',
      options: ['y', 'z', 'x'],
      default: 'y',
      reframes: true,
      help: 'The axis that points up in the file.',
    },
    unit: {
      kind: 'choice',
      options: ['file', 'millimetres'],
      default: 'file',
      reframes: true,
      help: 'For a 3MF file, which states its unit: keep its numbers, or turn them into millimetres as a slicer does.',
    },
    fit: {
      kind: 'boolean',
      default: false,
      reframes: true,
      help: 'Scale it to Size, and stand it at the origin.',
    },
    size: {
      ...LENGTH,
      default: 2,
      range: [0, 5],
      reframes: true,
      help: 'The longest side, when Fit is on.',
    },
  },
  statisticUnits: MESH_UNITS,
  async evaluate({ params, readFile, progress }) {
    progress(0, 'Reading');
    const { readMesh } = await import('$lib/formats/mesh/read-mesh');
    const read = await readMesh(readFile, params.file, (fraction) => progress(fraction, 'Reading'));
    const { fileUnit, leftOut, warnings } = read;
    const divisor = fileUnit && params.unit === 'file' && !params.fit ? fileUnit.millimeters : 1;
    if (divisor !== 1) {
      warnings.push(
        `The file’s unit is the ${fileUnit!.name}, and its numbers are kept. Set Unit to Millimetres for its true size in a print.`,
      );
    }
    const scaled =
      divisor === 1
        ? read.mesh
        : mapPositions(read.mesh, (point) => vectorOf((axis) => point[axis] / divisor));
    const upright = standUpright(scaled, params.up);
    const mesh = params.fit ? fitMesh(upright, params.size) : upright;
    const stats = meshStats(mesh);
    const bounds = transform(box(boxSize(stats)), boxCenter(stats), ORIGIN);
    return {
      outputs: { mesh, bounds },
      stats: {
        ...stats,
        ...(params.fit && { sizeInFile: boxSize(meshBounds(upright)) }),
        ...(fileUnit && { fileUnit: fileUnit.name }),
        ...(leftOut.length > 0 && { leftOut: listWords(leftOut) }),
      },
      warnings,
    };
  },
});
