/** Graph files. Everything that is loaded, from a file, a link or the store, comes through here. */
import * as v from 'valibot';
import { quote } from '$lib/core/words';
import { parseJson } from '$lib/formats/text';
import type { GraphDocument, GraphNode, Group } from './document';
import { checkGraphSize, checkJsonDepth, checkNodeCount } from './limits';

export const FORMAT_VERSION = 2;

const NODE_KEYS_SINCE_2 = ['label', 'bypassed', 'exposes'] as const;

type Written = Record<string, unknown>;

/** Version 1 kept any key that it did not know. Those that version 2 gives a meaning get `x-` in front. */
function setKeysAside(file: Written): Written {
  const aside = (object: unknown, keys: readonly string[]): unknown =>
    v.is(v.record(v.string(), v.unknown()), object) && keys.some((key) => key in object)
      ? Object.fromEntries(
          Object.entries(object).map(([key, value]) => [
            keys.includes(key) ? `x-${key}` : key,
            value,
          ]),
        )
      : object;
  const nodes = Array.isArray(file.nodes) && {
    nodes: file.nodes.map((node) => aside(node, NODE_KEYS_SINCE_2)),
  };
  return aside({ ...file, ...nodes }, ['groups']) as Written;
}

/** `MIGRATIONS[n]` turns a file of version n + 1 into one of version n + 2. */
const MIGRATIONS: readonly ((file: Written) => Written)[] = [setKeysAside];

export class VersionTooNewError extends Error {
  constructor(what: string, version: number, known: number) {
    super(
      `This ${what} has format version ${version}, and this Fieldwork reads up to version ${known}. ` +
        'Update Fieldwork to open it.',
    );
  }
}

const text = v.string('must be text');
const finite = v.pipe(v.number('must be a number'), v.finite('must be a finite number'));
const record = <T extends v.GenericSchema>(value: T) =>
  v.optional(
    v.pipe(
      v.custom<object>((input) => !Array.isArray(input), 'must be an object'),
      v.record(v.string(), value, 'must be an object'),
    ),
    {},
  );

// Loose objects: keys that this version does not know are kept, and saved back.
const nodeSchema = v.looseObject(
  {
    id: v.pipe(text, v.regex(/^[^.]+$/, 'must be a name without a dot')),
    type: text,
    params: record(v.unknown()),
    inputs: record(
      v.union(
        [
          v.pipe(
            text,
            v.transform((source) => [source]),
          ),
          v.array(text),
        ],
        'must name a node, or be a list of nodes',
      ),
    ),
    position: v.optional(v.strictTuple([finite, finite], 'must be two numbers')),
    label: v.optional(text),
    bypassed: v.optional(v.boolean('must be true or false')),
    exposes: v.optional(v.record(v.string(), text, 'must be an object')),
  },
  'is missing',
);

const nodesSchema = v.array(nodeSchema, 'must be a list');
const groupSchema = v.looseObject({ title: text, nodes: nodesSchema }, 'is missing');

const documentSchema = v.looseObject(
  {
    name: v.optional(text, 'Untitled'),
    nodes: nodesSchema,
    groups: v.optional(v.record(v.string(), groupSchema, 'must be an object')),
    files: record(v.pipe(text, v.regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 hash'))),
  },
  'is missing',
);

/**
 * Checks the file's shape alone. A wrong wire, value or node type still opens, and shows as an
 * error on its node, where the user can mend it.
 */
export function parseGraph(source: string): GraphDocument {
  if (!source.trim()) throw new Error('The graph file is empty.');
  const file = parseJson(source);
  if (!v.is(v.looseObject({ format: v.literal('fieldwork') }), file)) {
    throw new Error('This is not a Fieldwork graph: it lacks "format": "fieldwork".');
  }
  const { format: _format, version, ...body } = file;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new Error('The graph\'s "version" must be a whole number from 1 up.');
  }
  if (version > FORMAT_VERSION) throw new VersionTooNewError('graph', version, FORMAT_VERSION);

  if (Array.isArray(body.nodes)) checkNodeCount(body.nodes.length);
  checkJsonDepth(body);

  const current = MIGRATIONS.slice(version - 1).reduce<Written>(
    (old, migrate) => migrate(old),
    body,
  );
  const result = v.safeParse(documentSchema, current);
  if (!result.success) {
    const [issue] = result.issues;
    throw new Error(`The graph is malformed: ${v.getDotPath(issue)} ${issue.message}.`);
  }
  const document = result.output as GraphDocument;
  for (const { nodes } of [document, ...Object.values(document.groups ?? {})]) {
    const ids = new Set<string>();
    for (const { id } of nodes) {
      if (ids.has(id)) throw new Error(`The graph has two nodes with the id ${quote(id)}.`);
      ids.add(id);
    }
  }
  checkGraphSize(document);
  return document;
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${members(value).join(', ')}}`;
}

const members = (object: object): string[] =>
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${inline(value)}`);

const unlessEmpty = (object: object): object | undefined =>
  Object.keys(object).length > 0 ? object : undefined;

function nodeLine(node: GraphNode): string {
  const { id, type, label, params, inputs, exposes, bypassed, position, ...rest } = node;
  const wires = Object.entries(inputs).map(([name, sources]): [string, unknown] => [
    name,
    sources.length === 1 ? sources[0] : sources,
  ]);
  const fields = { params: unlessEmpty(params), inputs: unlessEmpty(Object.fromEntries(wires)) };
  return inline({ id, type, label, ...fields, exposes, bypassed, position, ...rest });
}

const nodeList = (nodes: readonly GraphNode[], indent: string): string =>
  `"nodes": [${nodes.map((node) => `\n${indent}  ${nodeLine(node)}`).join(',')}\n${indent}]`;

export const groupText = ({ title, nodes, ...rest }: Group): string =>
  `{${[...members({ title, ...rest }), nodeList(nodes, '    ')].join(', ')}}`;

/**
 * One node to a line, so that a change to a node is a change to a line. It has the lowest version that
 * can hold it, so that it opens in as many copies of Fieldwork as it can.
 */
export function serializeGraph({ name, nodes, groups, files, ...rest }: GraphDocument): string {
  const groupLines = Object.entries(groups ?? {}).map(
    ([key, group]) => `\n    ${JSON.stringify(key)}: ${groupText(group)}`,
  );
  const needs2 =
    groupLines.length > 0 ||
    nodes.some((node) => NODE_KEYS_SINCE_2.some((key) => node[key] !== undefined));
  const lines = [
    ...members({ format: 'fieldwork', version: needs2 ? 2 : 1, name, ...rest }),
    nodeList(nodes, '  '),
    ...(groupLines.length > 0 ? [`"groups": {${groupLines.join(',')}\n  }`] : []),
    ...members({ files: unlessEmpty(files) }),
  ];
  return `{\n  ${lines.join(',\n  ')}\n}\n`;
}
