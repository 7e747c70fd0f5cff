/** Graph files. Everything that is loaded, from a file, a link or the store, comes through here. */
import * as v from 'valibot';
import { listWords, quote } from '$lib/core/words';
import { parseJson } from '$lib/formats/text';
import { allNodes, type GraphDocument, type GraphNode, type Group } from './document';
import { checkGraphSize, checkJsonDepth, checkNodeCount } from './limits';
import { UNIT_SYMBOLS } from './units';

export const FORMAT_VERSION = 3;

/** The keys that each version from 2 on gave a meaning, at the top of a file and on its nodes. */
const NEW_KEYS = [
  { top: ['groups'], node: ['label', 'bypassed', 'exposes'] },
  { top: ['unit'], node: ['hidden'] },
] as const;

type Written = Record<string, unknown>;

const isRecord = (value: unknown): value is Written =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const mapEntries = (
  object: Written,
  change: (entry: [string, unknown]) => [string, unknown],
): Written => Object.fromEntries(Object.entries(object).map(change));

/** Every version keeps any key that it does not know. Those that the next gives a meaning get `x-` in front. */
function setKeysAside(file: Written, keys: (typeof NEW_KEYS)[number]): Written {
  const aside = (object: Written, names: readonly string[]): Written =>
    mapEntries(object, ([key, value]) => [names.includes(key) ? `x-${key}` : key, value]);
  const inNodes = (holder: unknown): unknown =>
    isRecord(holder) && Array.isArray(holder.nodes)
      ? {
          ...holder,
          nodes: holder.nodes.map((node: unknown) =>
            isRecord(node) ? aside(node, keys.node) : node,
          ),
        }
      : holder;
  const top = inNodes(aside(file, keys.top)) as Written;
  return isRecord(top.groups)
    ? { ...top, groups: mapEntries(top.groups, ([key, group]) => [key, inNodes(group)]) }
    : top;
}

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
    hidden: v.optional(v.boolean('must be true or false')),
    exposes: v.optional(v.record(v.string(), text, 'must be an object')),
  },
  'is missing',
);

const nodesSchema = v.array(nodeSchema, 'must be a list');
const groupSchema = v.looseObject({ title: text, nodes: nodesSchema }, 'is missing');

const documentSchema = v.looseObject(
  {
    name: v.optional(text, 'Untitled'),
    unit: v.optional(v.picklist(UNIT_SYMBOLS, `must be ${listWords(UNIT_SYMBOLS, 'or')}`)),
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

  const current = NEW_KEYS.slice(version - 1).reduce<Written>(setKeysAside, body);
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
  const { id, type, label, params, inputs, exposes, bypassed, hidden, position, ...rest } = node;
  const wires = Object.entries(inputs).map(([name, sources]): [string, unknown] => [
    name,
    sources.length === 1 ? sources[0] : sources,
  ]);
  const fields = { params: unlessEmpty(params), inputs: unlessEmpty(Object.fromEntries(wires)) };
  return inline({ id, type, label, ...fields, exposes, bypassed, hidden, position, ...rest });
}

const nodeList = (nodes: readonly GraphNode[], indent: string): string =>
  `"nodes": [${nodes.map((node) => `\n${indent}  ${nodeLine(node)}`).join(',')}\n${indent}]`;

export const groupText = ({ title, nodes, ...rest }: Group): string =>
  `{${[...members({ title, ...rest }), nodeList(nodes, '    ')].join(', ')}}`;

function lowestVersion(document: GraphDocument): number {
  const used = { ...document, groups: unlessEmpty(document.groups ?? {}) };
  const nodes = allNodes(document);
  const isNeeded = ({ top, node }: (typeof NEW_KEYS)[number]): boolean =>
    top.some((key) => used[key] !== undefined) ||
    node.some((key) => nodes.some((each) => each[key] !== undefined));
  return NEW_KEYS.findLastIndex(isNeeded) + 2;
}

/**
 * One node to a line, so that a change to a node is a change to a line. It has the lowest version that
 * can hold it, so that it opens in as many copies of Fieldwork as it can.
 */
export function serializeGraph(document: GraphDocument): string {
  const { name, nodes, groups, files, ...rest } = document;
  const groupLines = Object.entries(groups ?? {}).map(
    ([key, group]) => `\n    ${JSON.stringify(key)}: ${groupText(group)}`,
  );
  const lines = [
    ...members({ format: 'fieldwork', version: lowestVersion(document), name, ...rest }),
    nodeList(nodes, '  '),
    ...(groupLines.length > 0 ? [`"groups": {${groupLines.join(',')}\n  }`] : []),
    ...members({ files: unlessEmpty(files) }),
  ];
  return `{\n  ${lines.join(',\n  ')}\n}\n`;
}
