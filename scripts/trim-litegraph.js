/**
 * litegraph.js is one closure, which a bundler can only keep whole, and the canvas uses a third of
 * it. This leaves out the methods that nothing reaches, its menus and widgets among them.
 */
import { readFileSync } from 'node:fs';

/** The canvas can call only what this declares. */
const DECLARATIONS = 'src/lib/editor/canvas/litegraph.d.ts';

/** Kept code names these, but the canvas turns them off, replaces them, or has nothing for them to do. */
const NEVER_RUN = new Set([
  ...['bindEvents', 'unbindEvents', 'startRendering', 'enableWebGL'],
  ...['drawNode', 'drawSubgraphPanel', 'drawGroups', 'drawLinkTooltip', 'renderInfo'],
]);

const isFunction = (node) => node?.type === 'FunctionExpression';

/** The methods that a statement defines: `a.b = function`, or those of `var a = (b.c = { … })`. */
function methodsOf(statement) {
  const { left, right } = statement.expression ?? {};
  if (isFunction(right) && left.property) return [{ name: left.property.name, node: statement }];
  const properties = statement.declarations?.[0].init?.right?.properties ?? [];
  return properties
    .filter(({ value }) => isFunction(value))
    .map((node) => ({ name: node.key.name, node }));
}

/** Adds every property's name under `node`, outside those `skipped`, and every string, which may be one. */
function collectNames(node, names, skipped) {
  if (!node || typeof node !== 'object' || skipped.has(node)) return;
  if (node.type === 'MemberExpression' && !node.computed) names.add(node.property.name);
  if (node.type === 'Literal') names.add(node.value);
  for (const child of Object.values(node)) collectNames(child, names, skipped);
}

export const trimLitegraph = () => ({
  name: 'trim-litegraph',
  apply: 'build',
  transform: {
    filter: { id: /litegraph\.core\.js$/ },
    handler(code) {
      const program = this.parse(code);
      const methods = program.body[0].expression.callee.body.body.flatMap(methodsOf);
      const unused = new Set(methods.map(({ node }) => node));
      const names = new Set(readFileSync(DECLARATIONS, 'utf8').match(/\w+(?=\()/g));
      collectNames(program, names, unused);
      // A set's iterator also visits what is added on the way.
      for (const wanted of names) {
        if (NEVER_RUN.has(wanted)) continue;
        for (const { node } of methods.filter(({ name }) => name === wanted)) {
          unused.delete(node);
          collectNames(node, names, unused);
        }
      }
      const trimmed = [...unused].reduceRight(
        (rest, { start, end }) => rest.slice(0, start) + rest.slice(end).replace(/^\s*,/, ''),
        code,
      );
      return { code: trimmed, map: null };
    },
  },
});
