import type { Outcome } from '$lib/graph/define-node';
import type { Finding } from '$lib/graph/review';
import type { Tagged } from '$lib/graph/sockets';

export interface Done {
  readonly status: 'done';
  /** Identifies the outputs: equal keys mean equal values. */
  readonly key: string;
  readonly outcome: Outcome;
  /** What its review found. Their warnings are among the outcome's. */
  readonly findings?: readonly Finding[];
  readonly ms: number;
  /** Every file that the node asked for, found or not. */
  readonly paths: readonly string[];
}

export interface Failed {
  readonly status: 'failed';
  readonly message: string;
  readonly paths: readonly string[];
}

export interface Running {
  readonly status: 'running';
  readonly fraction: number;
  readonly stage: string;
  /** What to show for it meanwhile. */
  readonly preview?: Tagged;
  /** What stands in for its result meanwhile, in the editor. */
  readonly draft?: Done;
}

/** A source is still running. */
export interface Waiting {
  readonly status: 'waiting';
  readonly draft?: Done;
}

export type NodeState =
  | Done
  | Failed
  | Running
  | Waiting
  /** A source gave no value; the reason is on the node named by `cause`. */
  | { readonly status: 'blocked'; readonly cause: string }
  /** An input has no wire yet, which is no mistake while the graph is being built. */
  | { readonly status: 'incomplete'; readonly message: string }
  /** The node named by `cause`, which is this one or one before it, runs only on request. */
  | { readonly status: 'resting'; readonly cause: string }
  | { readonly status: 'cancelled' };

export type NodeStates = ReadonlyMap<string, NodeState>;

export const isBusy = (state: NodeState | undefined): state is Running | Waiting =>
  state?.status === 'running' || state?.status === 'waiting';

/** Its result, or else its draft. */
export const shownResult = (state: NodeState | undefined): Done | undefined =>
  isBusy(state) ? state.draft : state?.status === 'done' ? state : undefined;

/** Why the node has no value, when the cause lies with the node itself. */
export const problemOf = (state: NodeState | undefined): string | undefined =>
  state?.status === 'failed' || state?.status === 'incomplete' ? state.message : undefined;
