import type { Plot } from '$lib/core/plot';
import type { Progress } from '$lib/core/progress';
import type { GraphDocument } from './document';
import type { ParameterSpec, ParameterValue } from './parameters';
import type { Review } from './review';
import type { InputSpec, OutputSpec, SocketType, SocketValues, Tagged } from './sockets';

type Specs<Spec> = Readonly<Record<string, Spec>>;

type WireValue<Type> = Type extends SocketType
  ? SocketValues[Type]
  : Type extends readonly (infer Each extends SocketType)[]
    ? Tagged<Each>
    : never;

type InputValue<Spec extends InputSpec> = Spec extends { list: true }
  ? WireValue<Spec['type']>[]
  : Spec extends { optional: true }
    ? WireValue<Spec['type']> | undefined
    : WireValue<Spec['type']>;

type InputValues<Inputs extends Specs<InputSpec>> = {
  readonly [Name in keyof Inputs]: InputValue<Inputs[Name]>;
};

export type Stats = Readonly<Record<string, number | string | readonly number[]>>;

export interface ExportedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** All that a node may use of the world outside its inputs. */
export interface Services {
  /** Resolves to undefined if there is no such file. What a node reads becomes part of its key. */
  readonly readFile: (path: string) => Promise<Uint8Array | undefined>;
  readonly progress: Progress;
  /** Shows this in the viewport in place of the node's first output, until the next or the end. */
  readonly preview: (item: Tagged) => void;
  /** For `reuse`. */
  readonly recall: (key: string) => Promise<object | undefined>;
  readonly keep: (key: string, part: object) => void;
}

/**
 * A part of a node's work that depends on less than its result does, made only if it was not made
 * lately. `identity` must hold all that it depends on, and the part must not be changed afterwards.
 */
export async function reuse<T extends object>(
  { recall, keep }: Services,
  identity: unknown,
  make: () => T | Promise<T>,
): Promise<T> {
  const key = JSON.stringify(identity);
  const known = await recall(key);
  if (known) return known as T;
  const part = await make();
  keep(key, part);
  return part;
}

export interface Arguments<Inputs = Specs<unknown>, Params = Specs<unknown>> {
  readonly inputs: Inputs;
  readonly params: Params;
  /** The clock in seconds, for a node that `usesTime`; 0 for any other. */
  readonly time: number;
  /** What its `namesFrom` gave. */
  readonly names?: Specs<string>;
}

export interface Outcome<Outputs = Specs<unknown>> {
  readonly outputs: Outputs;
  readonly stats?: Stats;
  readonly plots?: readonly Plot[];
  readonly warnings?: readonly string[];
  /** The CLI writes these into `--out`; the editor offers them for download. */
  readonly files?: readonly ExportedFile[];
}

interface Description {
  /** `family/name`. */
  readonly type: string;
  readonly title: string;
  /** One sentence. */
  readonly description: string;
  /** More words that find the node in the palette. */
  readonly keywords?: string;
  /** Raise it when the same arguments come to give another result. */
  readonly version?: number;
  readonly usesTime?: boolean;
  /** Given the parameters that were set: whether, in the editor, it and all after it rest until they are asked for. */
  readonly isOnRequest?: (params: Specs<unknown>) => boolean;
  /** Loads a check of its result against the whole graph. */
  readonly review?: () => Promise<Review>;
  /** By the statistic's name, written as a parameter's `unit` is. */
  readonly statisticUnits?: Specs<string>;
}

/** It is put into a wire from the type of its first input to the type of one of these outputs. */
interface Conversion<Output> {
  readonly outputs: readonly Output[];
  /** Where two converters would fit a wire. */
  readonly isPreferred?: true;
}

export interface NodeDefinition extends Description {
  readonly converts?: Conversion<string>;
  /** Runs in a worker. Anything that can take longer than a frame should. */
  readonly heavy?: boolean;
  /** Lets a heavy node do a small job on the main thread, where it can keep up with a drag. */
  isQuick?(inputs: Specs<unknown>, params: Specs<unknown>): boolean;
  /** By id, what the editor calls the nodes that it needs to name. They join its key, so a new label runs it again. */
  namesFrom?(document: GraphDocument, inputs: Specs<unknown>): Specs<string>;
  /** Outputs that take no time and are nearly right. The editor shows what comes of them while a heavy node runs. */
  draft?(values: Arguments): Outcome['outputs'] | undefined;
  /** Outputs with the structure that the real ones will have. They are never shown, but a shader can compile for them. */
  placeholder?(): Outcome['outputs'];
  /** For a node that hands on a wire of any type: the type that it has, and the same node for another. */
  readonly carries?: SocketType;
  carrying?(type: unknown): NodeDefinition;
  readonly inputs: Specs<InputSpec>;
  readonly outputs: Specs<OutputSpec>;
  readonly params: Specs<ParameterSpec>;
  evaluate(context: Arguments & Services): Outcome | Promise<Outcome>;
}

export type Registry = ReadonlyMap<string, NodeDefinition>;

export type ParameterValues<Params extends Specs<ParameterSpec>> = {
  readonly [Name in keyof Params]: ParameterValue<Params[Name]>;
};

type OutcomeOf<Outputs extends Specs<OutputSpec>> = Outcome<{
  readonly [Name in keyof Outputs]: SocketValues[Outputs[Name]['type']];
}>;

/**
 * Declares a node type. `evaluate` is pure, and throws an Error in the user's words when it cannot
 * go on. Its argument is typed from the declared sockets and parameters.
 */
export function defineNode<
  const Inputs extends Specs<InputSpec>,
  const Outputs extends Specs<OutputSpec>,
  const Params extends Specs<ParameterSpec>,
>(
  definition: Description & {
    readonly converts?: Conversion<NoInfer<keyof Outputs & string>>;
    readonly heavy?: boolean;
    isQuick?(inputs: InputValues<Inputs>, params: ParameterValues<Params>): boolean;
    namesFrom?(document: GraphDocument, inputs: InputValues<Inputs>): Specs<string>;
    draft?(
      values: Arguments<InputValues<Inputs>, ParameterValues<Params>>,
    ): NoInfer<OutcomeOf<Outputs>['outputs'] | undefined>;
    placeholder?(): NoInfer<OutcomeOf<Outputs>['outputs']>;
    readonly inputs: Inputs;
    readonly outputs: Outputs;
    readonly params: Params;
    evaluate(
      context: Arguments<InputValues<Inputs>, ParameterValues<Params>> & Services,
    ): NoInfer<OutcomeOf<Outputs> | Promise<OutcomeOf<Outputs>>>;
  },
): NodeDefinition {
  return definition;
}

export const familyOf = (type: string): string => type.split('/')[0];
