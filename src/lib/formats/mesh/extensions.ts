export const MESH_EXTENSIONS = ['obj', 'stl', 'ply', 'glb', 'gltf'] as const;
