/** Graph files. Everything that is loaded, from a file, a link or the store, comes through here. */
import * as v from 'valibot';
import { quote } from '$lib/core/words';
import { parseJson } from '$lib/formats/text';
import type { GraphDocument, GraphNode } from './document';

export const FORMAT_VERSION = 1;

/** `MIGRATIONS[n]` turns a file of version n + 1 into one of version n + 2. */
const MIGRATIONS: readonly ((file: object) => object)[] = [];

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
  },
  'is missing',
);

const documentSchema = v.looseObject(
  {
    name: v.optional(text, 'Untitled'),
    nodes: v.array(nodeSchema, 'must be a list'),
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

  const current = MIGRATIONS.slice(version - 1).reduce<object>(
    (old, migrate) => migrate(old),
    body,
  );
  const result = v.safeParse(documentSchema, current);
  if (!result.success) {
    const [issue] = result.issues;
    throw new Error(`The graph is malformed: ${v.getDotPath(issue)} ${issue.message}.`);
  }
  const ids = new Set<string>();
  for (const { id } of result.output.nodes) {
    if (ids.has(id)) throw new Error(`The graph has two nodes with the id ${quote(id)}.`);
    ids.add(id);
  }
  return result.output as GraphDocument;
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

function nodeLine({ id, type, params, inputs, ...rest }: GraphNode): string {
  const wires = Object.entries(inputs).map(([name, sources]): [string, unknown] => [
    name,
    sources.length === 1 ? sources[0] : sources,
  ]);
  const fields = { params: unlessEmpty(params), inputs: unlessEmpty(Object.fromEntries(wires)) };
  return inline({ id, type, ...fields, ...rest });
}

/** One node to a line, so that a change to a node is a change to a line. */
export function serializeGraph({ name, nodes, files, ...rest }: GraphDocument): string {
  const head = { format: 'fieldwork', version: FORMAT_VERSION, name, ...rest };
  const list = `"nodes": [${nodes.map((node) => `\n    ${nodeLine(node)}`).join(',')}\n  ]`;
  const lines = [...members(head), list, ...members({ files: unlessEmpty(files) })];
  return `{\n  ${lines.join(',\n  ')}\n}\n`;
}
