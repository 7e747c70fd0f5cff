/** What a node has to say of its result once it sees the whole graph, and not only what is wired into it. */
import type { GraphDocument, GraphNode } from './document';
import type { Tagged } from './sockets';

/** An edit of the project that puts an end to a warning. It throws why, if it cannot. */
export interface Remedy {
  readonly label: string;
  apply(project: GraphDocument): GraphDocument;
}

export interface Finding {
  /** What is wrong, in a few words. */
  readonly brief: string;
  /** The same in full, with what to do. */
  readonly warning: string;
  readonly remedy?: Remedy;
}

/** The graph that runs, in which a node inside a group has the id `outer/inner`. */
export interface ReviewedGraph {
  readonly document: GraphDocument;
  /** What the user knows a node by. */
  nameOf(id: string): string;
  /** None unless the node is done. */
  outputsOf(id: string): Tagged[];
}

/** It is called at every update, so it remembers whatever is slow to work out. */
export type Review = (node: GraphNode, graph: ReviewedGraph) => readonly Finding[];
