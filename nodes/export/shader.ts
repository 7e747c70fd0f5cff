import { extensionOf } from '$lib/core/paths';
import { quote } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';

export default defineNode({
  type: 'export/shader',
  title: 'Export shader',
  description: 'Writes a field as standalone WGSL, or as GLSL to paste into Shadertoy.',
  keywords: 'save download code glsl wgsl shadertoy',
  heavy: true,
  inputs: { field: { type: 'field', help: 'The field to write.' } },
  outputs: {},
  params: {
    file: {
      kind: 'text',
      default: 'shape.wgsl',
      main: true,
      help: 'The name of the file, ending in .wgsl or .glsl.',
    },
  },
  async evaluate({ inputs, params: { file } }) {
    const { shadertoyGlsl, standaloneWgsl } = await import('$lib/field/shader/standalone');
    const language = extensionOf(file);
    if (language !== 'wgsl' && language !== 'glsl')
      throw new Error(`The file's name must end in .wgsl or .glsl, and ${quote(file)} does not.`);
    const { code, bakedSide } = await (language === 'wgsl' ? standaloneWgsl : shadertoyGlsl)(
      inputs.field,
    );
    const bytes = new TextEncoder().encode(code);
    return {
      outputs: {},
      stats: { bytes: bytes.length },
      files: [{ name: file, bytes }],
      warnings: bakedSide
        ? [
            `To fit in shader text, each mesh and each set of measured distances is reduced to ${bakedSide} samples a side, and meshes lose their colours.`,
          ]
        : [],
    };
  },
});
