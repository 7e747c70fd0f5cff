/**
 * Writes WGSL for the structure of fields. Fields that differ only in their numbers share their
 * functions, which take the place of those numbers as an argument.
 */
import { CLAY } from '$lib/core/color';
import { memoize } from '$lib/core/memoize';
import { inlineConstants } from '$lib/gpu/wgsl/constants';
import common from '$shaders/field/common.wgsl?raw';
import type { CombinerKind, Field, ModifierKind, ShapeKind } from '../field';
import { kindOf } from '../kinds';
import { rowCountOf } from '../values';
import { BLEND, hookFunctions, wgslFunction } from './hooks';

/** The surface record, and how two surfaces combine. */
export const FIELD_BASICS = inlineConstants(common, {
  CLAY: CLAY.map((part) => part.toFixed(3)).join(', '),
}).concat('\n', BLEND);

/** Its functions are `distance<id>(p, at)` and `surface<id>(p, at)`. */
export interface Structure {
  readonly id: number;
  /** How many vectors of numbers it takes, with all its children. */
  readonly vectors: number;
}

interface Bodies {
  readonly distance: string[];
  readonly surface: string[];
}

/** Alike children in a row become a loop, which keeps a shader of many shapes quick to compile. */
const SHORTEST_LOOP = 4;

/** The call of each child, given how it starts and the point. Their numbers follow the field's own. */
function callsOf(
  children: readonly Structure[],
  start: number,
): ((what: string, point?: string) => string)[] {
  let next = start;
  return children.map(({ id, vectors }) => {
    const at = next;
    next += vectors;
    return (what, point = 'p') => `${what}${id}(${point}, at + ${at})`;
  });
}

function shapeBodies({ name, wgsl }: ShapeKind, guides: Structure[], start: number): Bodies {
  const guided = ['p, at', ...callsOf(guides, start).map((call) => call('distance'))].join(', ');
  const plain = `plainSurface(${name}Distance(${guided}), at)`;
  return {
    distance: [`return ${name}Distance(${guided});`],
    surface: [`return ${wgsl?.surface ? `${name}Surface(${plain}, p, at)` : plain};`],
  };
}

function modifierBodies(kind: ModifierKind, children: Structure[], start: number): Bodies {
  const { name, wgsl } = kind;
  const [child, ...guides] = callsOf(children, start);
  const guided = ['p, at', ...guides.map((call) => call('distance'))].join(', ');
  const point = kind.point ? `${name}Point(p, at)` : 'p';
  return {
    distance: [
      `let d = ${child('distance', point)};`,
      `return ${kind.distance ? `${name}Distance(d, ${guided})` : 'd'};`,
    ],
    surface: [
      `var s = ${child('surface', point)};`,
      ...(kind.distance ? [`s.distance = ${name}Distance(s.distance, ${guided});`] : []),
      ...(kind.tint ? [`s = tintedSurface(s, ${name}Tint(p, at));`] : []),
      `return ${wgsl?.surface ? `${name}Surface(s, p, at)` : 's'};`,
    ],
  };
}

const hooksOf = memoize(hookFunctions);

function combinerBody(
  kind: CombinerKind,
  children: Structure[],
  start: number,
  what: keyof Bodies,
): string[] {
  const join = (child: Structure, at: string): string =>
    `value = ${what}Combine(value, ${what}${child.id}(p, ${at}), settings, vec2f(${kind.sign}, ${kind.otherSign}));`;
  const lines = [
    'let settings = numbers(at);',
    `var value = ${what}${children[0].id}(p, at + ${start});`,
  ];
  for (let index = 1, at = start + children[0].vectors; index < children.length;) {
    const child = children[index];
    let run = 1;
    while (children[index + run] === child) run++;
    if (run < SHORTEST_LOOP) run = 1;
    if (run === 1) lines.push(join(child, `at + ${at}`));
    else {
      const step = join(child, `at + ${at} + each * ${child.vectors}`);
      lines.push(`for (var each = 0u; each < ${run}; each++) {`, `  ${step}`, '}');
    }
    index += run;
    at += run * child.vectors;
  }
  return [...lines, 'return value;'];
}

export class FunctionWriter {
  readonly #parts = new Set([FIELD_BASICS]);
  readonly #bySignature = new Map<string, Structure>();
  readonly #byField = new Map<Field, Structure>();

  /** Needs `numbers(at)` and `listRow(at)` from the shader that it goes into, and `atlas` if there is an octree. */
  get code(): string {
    return [...this.#parts].join('\n');
  }

  structureOf(field: Field): Structure {
    const known = this.#byField.get(field);
    if (known) return known;
    const children = field.children.map((child) => this.structureOf(child));
    const kind = kindOf(field);
    const signature = `${kind.name} ${rowCountOf(kind, field.values)} ${children.map(({ id }) => id).join()}`;
    const structure = this.#bySignature.get(signature) ?? this.#write(field, children);
    this.#bySignature.set(signature, structure);
    this.#byField.set(field, structure);
    return structure;
  }

  #write(field: Field, children: Structure[]): Structure {
    const kind = kindOf(field);
    const start = rowCountOf(kind, field.values);
    let bodies: Bodies;
    if (kind.role === 'combiner') {
      bodies = {
        distance: combinerBody(kind, children, start, 'distance'),
        surface: combinerBody(kind, children, start, 'surface'),
      };
    } else {
      for (const text of hooksOf(kind)) this.#parts.add(text);
      bodies =
        kind.role === 'shape'
          ? shapeBodies(kind, children, start)
          : modifierBodies(kind, children, start);
    }
    const id = this.#bySignature.size;
    this.#parts.add(wgslFunction(`distance${id}(p: vec3f, at: u32) -> f32`, bodies.distance));
    this.#parts.add(wgslFunction(`surface${id}(p: vec3f, at: u32) -> Surface`, bodies.surface));
    return { id, vectors: children.reduce((sum, child) => sum + child.vectors, start) };
  }
}
