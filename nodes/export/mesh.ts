import { defineNode } from '$lib/graph/define-node';
import { partNames } from '$lib/graph/part-names';
import { triangleCount } from '$lib/mesh/mesh';
import { POSITIVE } from '../shared';
import { metersIn, UNIT } from './shared';

export default defineNode({
  type: 'export/mesh',
  title: 'Export mesh',
  description: 'Writes a mesh as a GLB, OBJ, 3MF, STL or PLY file.',
  keywords:
    'save download print gltf stl obj ply glb 3mf 3d printing slicer blender unity unreal godot',
  version: 4,
  heavy: true,
  inputs: { mesh: { type: 'mesh', help: 'The mesh to write.' } },
  outputs: {},
  params: {
    file: {
      kind: 'text',
      default: 'shape.glb',
      main: true,
      help: 'The name of the file. Its extension sets the format; all but STL keep colours.',
    },
    up: {
      kind: 'choice',
      options: ['y', 'z', 'auto'],
      default: 'y',
      help: 'The axis that points up in the file. Auto is Z for STL and 3MF, as slicers expect, and Y for the others.',
    },
    unit: {
      ...UNIT,
      help: 'What a length of 1 stands for. GLB is then written in metres, STL in millimetres, and 3MF states it. With None, numbers stay as they are.',
    },
    scale: {
      ...POSITIVE,
      default: 1,
      help: 'Makes the file this many times as large as the mesh.',
    },
    recenter: {
      kind: 'boolean',
      default: true,
      help: 'Move an STL file to the origin if it lies too far out to keep its shape.',
    },
  },
  namesFrom: (document, { mesh }) => partNames(document, mesh),
  async evaluate({ inputs: { mesh }, params, names, progress }) {
    if (mesh.indices.length === 0) throw new Error('The mesh has no triangles.');
    progress(0, 'Writing');
    const { writeMesh } = await import('$lib/formats/mesh/write-mesh');
    const options = { ...params, names, meters: metersIn(params.unit) };
    const {
      bytes,
      companions = [],
      warnings,
      offset,
    } = await writeMesh(mesh, params.file, options);
    const files = [{ name: params.file, bytes }, ...companions];
    return {
      outputs: {},
      stats: {
        triangles: triangleCount(mesh),
        bytes: files.reduce((sum, file) => sum + file.bytes.length, 0),
        ...(offset && { offset }),
      },
      warnings,
      files,
    };
  },
});
