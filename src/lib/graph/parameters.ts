import type { Vector } from '$lib/core/geometry';
import { baseName } from '$lib/core/paths';
import { listWords, plural } from '$lib/core/words';
import { structuredKindOf, type StructuredKind, type StructuredValues } from './parameter-kinds';

interface Common<Kind extends string, Value> {
  readonly kind: Kind;
  readonly default: Value;
  readonly help: string;
  /** Shown on the node itself, and not only in the inspector. */
  readonly main?: boolean;
  /** The heading that it stands under in the inspector. */
  readonly group?: string;
  /** A change can move the scene out of sight, so the viewport frames it again. */
  readonly reframes?: true;
}

export interface Numeric {
  /** Hard limits. */
  readonly min?: number;
  readonly max?: number;
  /** The usual values, which set how fast a drag moves. */
  readonly range: readonly [number, number];
  /** Shown after the value. The word `length` stands for the project's unit, as in `length²` and `length/s`. */
  readonly unit?: string;
  readonly integer?: boolean;
  /** From this value on, going away from the default, a link asks before it runs. A vector's parts multiply. */
  readonly veryHeavyAt?: number;
  /** For a size: the axes along which the scale gizmo changes it, like "xz". */
  readonly axes?: string;
}

export type NumberParameter = Common<'number', number> & Numeric;
/** One that `isHandle` is a place that a viewport tool lets the user drag. */
export type VectorParameter = Common<'vector', Vector> & Numeric & { readonly isHandle?: true };
export type ChoiceParameter = Common<'choice', string> & { readonly options: readonly string[] };
export type FileParameter = (
  Common<'file', string> | Common<'files', string | readonly string[]>
) & { readonly extensions: readonly string[] };

type StructuredParameter = {
  [Kind in StructuredKind]: Common<Kind, StructuredValues[Kind]>;
}[StructuredKind];

export type ParameterSpec =
  | NumberParameter
  | VectorParameter
  | ChoiceParameter
  | FileParameter
  | StructuredParameter
  | Common<'boolean', boolean>
  | Common<'color', string>
  /** One that `isColor` has a picker beside it, and one that `isLong` has several lines. */
  | (Common<'text', string> & { readonly isColor?: true; readonly isLong?: true });

export type ParameterValue<Spec extends ParameterSpec> = Spec extends {
  options: readonly (infer Option)[];
}
  ? Option
  : Extract<ParameterSpec, { kind: Spec['kind'] }>['default'];

export const isNumeric = (spec: ParameterSpec): spec is NumberParameter | VectorParameter =>
  spec.kind === 'number' || spec.kind === 'vector';

export const isStructured = (spec: ParameterSpec): spec is StructuredParameter =>
  structuredKindOf(spec.kind) !== undefined;

export const isFile = (spec: ParameterSpec): spec is FileParameter =>
  spec.kind === 'file' || spec.kind === 'files';

/** The paths in a file parameter's value. */
export const pathsOf = (value: unknown): string[] =>
  [value].flat().filter((path): path is string => typeof path === 'string' && path !== '');

/** In a few words. */
export function describeFiles(value: unknown): string {
  const paths = pathsOf(value);
  return paths.length > 1 ? plural(paths.length, 'file') : baseName(paths[0] ?? '');
}

function numberRequirement(spec: Numeric, value: unknown): string | undefined {
  if (typeof value !== 'number' || !Number.isFinite(value)) return 'a number';
  if (spec.integer && !Number.isInteger(value)) return 'a whole number';
  if (value < (spec.min ?? -Infinity)) return `at least ${spec.min}`;
  if (value > (spec.max ?? Infinity)) return `at most ${spec.max}`;
  return undefined;
}

/** What the value must be, if it is not: "a number", "at least 0". */
export function unmetRequirement(spec: ParameterSpec, value: unknown): string | undefined {
  switch (spec.kind) {
    case 'number':
      return numberRequirement(spec, value);
    case 'vector': {
      if (!Array.isArray(value) || value.length !== 3) return 'three numbers, like [0, 1, 0]';
      const unmet = value.map((component) => numberRequirement(spec, component)).find(Boolean);
      return unmet && `${unmet} on each axis`;
    }
    case 'choice':
      return spec.options.some((option) => option === value)
        ? undefined
        : listWords(
            spec.options.map((option) => `"${option}"`),
            'or',
          );
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'true or false';
    case 'color':
      return typeof value === 'string' && /^#[0-9a-f]{6}$/i.test(value)
        ? undefined
        : 'a colour like "#ff8800"';
    case 'files':
      return [value].flat().every((path) => typeof path === 'string')
        ? undefined
        : 'a file’s name, or a list of names';
    case 'file':
    case 'text':
      return typeof value === 'string' ? undefined : 'text';
    default: {
      const { accepts, requirement } = structuredKindOf(spec.kind)!;
      return accepts(value) ? undefined : requirement;
    }
  }
}

/** The nearest value that a numeric parameter allows. */
export function constrain(spec: Numeric, value: number): number {
  const limited = Math.min(Math.max(value, spec.min ?? -Infinity), spec.max ?? Infinity);
  return spec.integer ? Math.round(limited) : limited;
}
