/** The nodes that an export adds after the viewer. They go by their ids, so the next export finds them again. */
import { haveSameItems } from '$lib/core/arrays';
import { findViewer } from '$lib/engine/shown-scene';
import { findNode, parseSource, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { addNode, changeNode, freeName } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { dissolveNodes, withUpstream } from '$lib/graph/rewire';
import { setParameters } from '../parts/values';

export type MeshPreset = 'game' | 'print';

/** From the viewer to the file. */
const TYPES = {
  pick: 'scene/pick',
  solids: 'scene/solids',
  mesh: 'sdf/to-mesh',
  simplify: 'mesh/simplify',
  bake: 'mesh/bake',
  join: 'mesh/join',
  check: 'mesh/print-check',
  file: 'export/mesh',
} as const;

export type Role = keyof typeof TYPES;

export const ROLES = Object.keys(TYPES) as Role[];

export type ChainIds = Readonly<Record<Role, string>>;

/** What the export decides of a node. Any other value on it is the user's, and stays. */
export interface ChainStep {
  readonly params?: GraphNode['params'];
  readonly inputs: GraphNode['inputs'];
}

/** Like `print-simplify`, whether or not the node is there yet. */
export function chainIds(document: GraphDocument, preset: MeshPreset): ChainIds {
  const idOf = (role: Role): string =>
    freeName(
      `${preset}-${role}`,
      (id) => (findNode(document, id)?.type ?? TYPES[role]) !== TYPES[role],
    );
  return Object.fromEntries(ROLES.map((role) => [role, idOf(role)])) as ChainIds;
}

const nodeOf = (wire: string): string => parseSource(wire).node;

/** Whether the wire comes from the wanted node, through nodes that the user has put between. */
function isDetour(document: GraphDocument, ids: ChainIds, wire: string, wanted: string): boolean {
  const [id, goal] = [nodeOf(wire), nodeOf(wanted)];
  const own = [...Object.values(ids), findViewer(document)?.id];
  if (!own.includes(goal) || own.includes(id)) return false;
  return withUpstream(document, [id]).has(goal);
}

function setStep(start: GraphDocument, ids: ChainIds, role: Role, step: ChainStep): GraphDocument {
  const id = ids[role];
  const old = findNode(start, id);
  const { params = {} } = step;
  if (!old) return addNode(start, { id, type: TYPES[role], params, inputs: step.inputs });
  let document = setParameters(start, id, params);
  if (old.bypassed ?? old.hidden)
    document = changeNode(document, id, { bypassed: undefined, hidden: undefined });
  for (const [name, wanted] of Object.entries(step.inputs)) {
    const had = old.inputs[name] ?? [];
    const wires = wanted.map(
      (wire, index) =>
        (index < had.length && isDetour(document, ids, had[index], wire) && had[index]) || wire,
    );
    if (haveSameItems(wires, had)) continue;
    const { inputs } = findNode(document, id)!;
    document = changeNode(document, id, { inputs: { ...inputs, [name]: wires } });
  }
  return document;
}

/** Adds, changes and removes nodes until the chain has these steps. The same document comes back if it has them already. */
export function writeChain(
  start: GraphDocument,
  ids: ChainIds,
  steps: Partial<Record<Role, ChainStep>>,
): GraphDocument {
  const unwanted = ROLES.filter((role) => !steps[role] && findNode(start, ids[role]));
  const cleared =
    unwanted.length > 0
      ? dissolveNodes(
          start,
          registry,
          unwanted.map((role) => ids[role]),
        )
      : start;
  return ROLES.reduce(
    (document, role) => (steps[role] ? setStep(document, ids, role, steps[role]) : document),
    cleared,
  );
}
