/** The node reference in Markdown, from the nodes' own declarations. */
import { listWords } from '$lib/core/words';
import { familyOf, type NodeDefinition, type Registry } from './define-node';
import { isNumeric, type ParameterSpec } from './parameters';
import { acceptedTypes } from './sockets';

const code = (value: unknown): string => `\`${JSON.stringify(value).replaceAll(',', ', ')}\``;

function allowedValues(spec: ParameterSpec): string {
  if (spec.kind === 'choice') return spec.options.map(code).join(', ');
  if (spec.kind === 'file') return `file (${spec.extensions.join(', ')})`;
  if (!isNumeric(spec)) return spec.kind;
  const lowest =
    spec.min !== undefined && (spec.min > 0 && spec.min < 1e-6 ? 'above 0' : `from ${spec.min}`);
  const highest = spec.max !== undefined && `to ${spec.max}`;
  return [spec.integer ? 'whole number' : spec.kind, lowest, highest, spec.unit && `(${spec.unit})`]
    .filter(Boolean)
    .join(' ');
}

function section({ type, title, description, inputs, outputs, params }: NodeDefinition): string {
  const rows = [
    ...Object.entries(inputs).map(([name, spec]) => {
      const types = `${spec.list ? 'list of ' : ''}${listWords(acceptedTypes(spec), 'or')}`;
      return ['input', `\`${name}\``, types, spec.optional ? 'none' : '', spec.help];
    }),
    ...Object.entries(outputs).map(([name, spec]) => [
      'output',
      `\`${name}\``,
      spec.type,
      '',
      spec.help,
    ]),
    ...Object.entries(params).map(([name, spec]) => [
      'parameter',
      `\`${name}\``,
      allowedValues(spec),
      code(spec.default),
      spec.help,
    ]),
  ];
  const table = [['', 'Name', 'Type', 'Default', 'Meaning'], Array<string>(5).fill('---'), ...rows];
  return `### ${title}: \`${type}\`\n\n${description}\n\n${table.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}`;
}

export function nodeReference(registry: Registry): string {
  const definitions = [...registry.values()];
  const families = [...new Set(definitions.map(({ type }) => familyOf(type)))];
  return [
    '# Node reference\n',
    '`npm run docs` writes this page from the declarations in `nodes/`. Lengths are in scene units, and\n' +
      'a wire can drive any number or vector parameter.\n',
    ...families.flatMap((family) => [
      `## ${family}\n`,
      ...definitions.filter(({ type }) => familyOf(type) === family).map(section),
    ]),
  ].join('\n');
}
