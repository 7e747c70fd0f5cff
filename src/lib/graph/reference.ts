/** The node reference in Markdown, from the nodes' own declarations. */
import { listWords } from '$lib/core/words';
import { familyOf, type NodeDefinition, type Registry } from './define-node';
import { isFile, isNumeric, type ParameterSpec } from './parameters';
import { acceptedTypes } from './sockets';

const code = (value: unknown): string => `\`${JSON.stringify(value).replaceAll(',', ', ')}\``;

type Writer = (value: unknown) => string;

function allowedValues(spec: ParameterSpec, write: Writer): string {
  if (spec.kind === 'choice') return spec.options.map(write).join(', ');
  if (isFile(spec)) return `${spec.kind} (${spec.extensions.join(', ')})`;
  if (!isNumeric(spec)) return spec.kind;
  const lowest =
    spec.min !== undefined && (spec.min > 0 && spec.min < 1e-6 ? 'above 0' : `from ${spec.min}`);
  const highest = spec.max !== undefined && `to ${spec.max}`;
  return [spec.integer ? 'whole number' : spec.kind, lowest, highest, spec.unit && `(${spec.unit})`]
    .filter(Boolean)
    .join(' ');
}

export interface ReferenceRow {
  readonly role: 'input' | 'output' | 'parameter';
  readonly name: string;
  readonly values: string;
  readonly initial: string;
  readonly help: string;
}

export const referenceRows = (
  { inputs, outputs, params }: NodeDefinition,
  write: Writer,
): ReferenceRow[] => [
  ...Object.entries(inputs).map(([name, spec]): ReferenceRow => ({
    role: 'input',
    name,
    values: `${spec.list ? 'list of ' : ''}${listWords(acceptedTypes(spec), 'or')}`,
    initial: spec.optional ? 'none' : '',
    help: spec.help,
  })),
  ...Object.entries(outputs).map(([name, { type, help }]): ReferenceRow => ({
    role: 'output',
    name,
    values: type,
    initial: '',
    help,
  })),
  ...Object.entries(params).map(([name, spec]): ReferenceRow => ({
    role: 'parameter',
    name,
    values: allowedValues(spec, write),
    initial: write(spec.default),
    help: spec.help,
  })),
];

function section(definition: NodeDefinition): string {
  const { type, title, description } = definition;
  const rows = referenceRows(definition, code).map(({ role, name, values, initial, help }) => [
    role,
    `\`${name}\``,
    values,
    initial,
    help,
  ]);
  const table = [['', 'Name', 'Type', 'Default', 'Meaning'], Array<string>(5).fill('---'), ...rows];
  return `### ${title}: \`${type}\`\n\n${description}\n\n${table.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}`;
}

export function nodeReference(registry: Registry): string {
  const definitions = [...registry.values()];
  const families = [...new Set(definitions.map(({ type }) => familyOf(type)))];
  return [
    '# Node reference\n',
    '`npm run docs` writes this page from the declarations in `nodes/`. A length is in the project’s unit, and\n' +
      'a wire can drive any number or vector parameter.\n',
    ...families.flatMap((family) => [
      `## ${family}\n`,
      ...definitions.filter(({ type }) => familyOf(type) === family).map(section),
    ]),
  ].join('\n');
}
