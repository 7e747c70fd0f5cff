/** A scene can gain its first mesh or field after its export was wired, which would then silently lack it. */
import { isEmpty } from '$lib/core/geometry';
import { boundsOf } from '$lib/field/bounds';
import { parseSource } from './document';
import type { Review } from './review';
import type { Tagged } from './sockets';

const hasContent = (output: Tagged): boolean =>
  output.type === 'field'
    ? !isEmpty(boundsOf(output.value))
    : output.type === 'mesh' && output.value.indices.length > 0;

export const reviewUnusedSolids: Review = ({ id }, { document, outputsOf }) => {
  const used = document.nodes
    .flatMap(({ inputs }) => Object.values(inputs).flat())
    .map(parseSource)
    .filter(({ node }) => node === id)
    .map(({ output = 'field' }) => output);
  if (used.length === 0) return [];
  return outputsOf(id)
    .filter((output) => !used.includes(output.type) && hasContent(output))
    .map(({ type }) => {
      const brief = `The scene’s ${type === 'mesh' ? 'meshes' : 'fields'} are left out`;
      return {
        brief,
        warning: `${brief}, since nothing is wired to them. File › Export wires them.`,
      };
    });
};
