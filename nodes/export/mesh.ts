import { defineNode } from '$lib/graph/define-node';
import { mapPositions, triangleCount } from '$lib/mesh/mesh';

export default defineNode({
  type: 'export/mesh',
  title: 'Export mesh',
  description: 'Writes a mesh as an STL, OBJ, PLY or GLB file.',
  keywords: 'save download print gltf stl obj ply glb 3d printing blender unity unreal godot',
  version: 2,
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
      options: ['y', 'z'],
      default: 'y',
      help: 'The axis that points up in the file. Slicers expect Z.',
    },
    recenter: {
      kind: 'boolean',
      default: true,
      help: 'Move an STL file to the origin if it lies too far out to keep its shape.',
    },
  },
  statisticUnits: { offset: 'length' },
  async evaluate({ inputs, params }) {
    const { writeMesh } = await import('$lib/formats/mesh/write-mesh');
    const mesh =
      params.up === 'z' ? mapPositions(inputs.mesh, ([x, y, z]) => [x, -z, y]) : inputs.mesh;
    const { bytes, warnings, offset } = await writeMesh(mesh, params.file, params);
    return {
      outputs: {},
      stats: { triangles: triangleCount(mesh), bytes: bytes.length, ...(offset && { offset }) },
      warnings,
      files: [{ name: params.file, bytes }],
    };
  },
});
