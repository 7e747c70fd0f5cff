/** The open project: its document and history, its results, and what the user has selected. */
import { version } from '$app/environment';
import { afterPause, Drafts } from '$lib/engine/drafts';
import { Engine, type FileSource } from '$lib/engine/engine';
import { outputsOf } from '$lib/engine/outputs';
import { statesIn } from '$lib/engine/scoped-states';
import { cameraOf } from '$lib/engine/shown-scene';
import { isBusy, type NodeStates } from '$lib/engine/state';
import { createWorkerPool } from '$lib/engine/worker-pool';
import type { NodeDefinition } from '$lib/graph/define-node';
import { definitionOf } from '$lib/graph/definitions';
import {
  computesAlike,
  emptyDocument,
  findNode,
  own,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { scopeAt, writeBack } from '$lib/graph/groups/scope';
import { record, redo, startHistory, undo, type History } from '$lib/graph/history';
import { checkGraphSize } from '$lib/graph/limits';
import { nameInside } from '$lib/graph/names';
import { valuesOfType, type SocketType, type SocketValues, type Tagged } from '$lib/graph/sockets';
import { DEFAULT_CAMERA, type Camera } from '$lib/scene/camera';
import { EMPTY_SCENE, setbackFor, type Scene } from '$lib/scene/scene';
import type { Section } from '$lib/scene/section';
import type { Bundle } from '$lib/storage/bundle';
import { ResultStore } from '$lib/storage/result-store';
import type { Contents } from '$lib/storage/stored-files';
import { registry } from '$lib/graph/node-types';
import { settle } from '../layout/settle';
import { setUpNewNodes } from '../new-nodes';
import { Inspection } from '../octree/inspection.svelte';
import { followScene } from '../scene-wires';
import type { Aim } from '../viewport/building/shelf-item';
import { Clock } from './clock.svelte';
import { Notices } from './notices.svelte';
import { movesScene } from './reframing';
import { sceneToShow, type LastItems } from './shown';

export interface Edit {
  (document: GraphDocument): GraphDocument;
  /** It is made with the pointer on the canvas, so as few nodes move as can. */
  readonly isByHand?: boolean;
}

export const byHand = (edit: Edit): Edit => Object.assign(edit, { isByHand: true });

const idsAdded = (before: GraphDocument, after: GraphDocument): string[] =>
  after.nodes.flatMap(({ id }, index) =>
    before.nodes[index]?.id === id || findNode(before, id) ? [] : id,
  );

export class Editor {
  readonly notices = new Notices();
  readonly keptResults = new ResultStore(version);
  readonly engine: Engine;
  readonly clock: Clock;
  readonly inspection: Inspection = new Inspection(this);
  /** File contents by hash. Nothing leaves while the project is open, since undo may want it back. */
  contents = $state.raw<Contents>(new Map());
  history = $state.raw<History>(startHistory(emptyDocument()));
  /** Of every node that runs, by its id in `engine.graph`. */
  allStates = $state.raw<NodeStates>(new Map());
  selection = $state.raw<readonly string[]>([]);
  previewId = $state<string>();
  scene = $state.raw<Scene>(EMPTY_SCENE);
  /** What the view leaves out. */
  section = $state.raw<Section>();
  /** What the next click in the viewport is for, if not to select. */
  aim = $state.raw<Aim>();
  /** Why none of the project's nodes runs, as a clause. It can still be edited and saved. */
  pause = $state<string>();
  /** The viewport frames the next scene that has something in it. */
  wantsFraming = $state(false);
  /** Goes up when the graph canvas should bring every node into view. */
  graphFramings = $state(0);
  /** The nodes that were last added, which the graph canvas keeps in view. */
  added = $state.raw<{ readonly ids: readonly string[]; readonly isByHand?: boolean }>({ ids: [] });

  /** Nodes from the palette, which `hand-wiring.ts` takes out of the scene again when they are wired elsewhere. */
  readonly shownUnasked = new Set<string>();

  /** The ids of the groups that the user has gone into. */
  #path = $state.raw<readonly string[]>([]);
  readonly #drafts = new Drafts();
  readonly #lastItems: LastItems = new Map();
  #camera = $state.raw<Camera>(DEFAULT_CAMERA);
  readonly #setback = $derived(setbackFor(this.#camera, this.scene));
  readonly #clearedCamera = $derived(
    this.#setback === this.#camera.setback
      ? this.#camera
      : { ...this.#camera, setback: this.#setback },
  );

  readonly project = $derived(this.history.present);
  readonly scope = $derived(scopeAt(this.project, this.#path));
  /** What the canvas shows and edits change: the project, or the inside of a group. */
  readonly document = $derived(this.scope.document);
  readonly states = $derived(statesIn(this.scope, this.allStates));
  readonly isSettled = $derived(![...this.allStates.values()].some(isBusy));
  readonly graphCamera = $derived(cameraOf(this.scene, this.allStates));
  readonly selectedNodes = $derived(
    this.selection.map((id) => findNode(this.document, id)).filter((node) => node !== undefined),
  );

  constructor(startWorker: () => Worker) {
    const files: FileSource = {
      fingerprint: (path) => this.contentOf(path) && this.project.files[path],
      read: (path) => Promise.resolve(this.contentOf(path)),
    };
    this.engine = new Engine({
      registry,
      runHeavy: this.keptResults.around(afterPause(createWorkerPool(startWorker), registry), files),
      files,
      awaitsRequests: true,
      nameOf: (id) => nameInside(this.project, id),
      onChange: (latest) => {
        const states = (this.allStates = this.#drafts.addTo(latest, this.engine.graph));
        const previewed = this.previewId && this.fullId(this.previewId);
        this.scene = sceneToShow(this.engine.graph, states, previewed, this.scene, this.#lastItems);
      },
    });
    this.clock = new Clock(this.engine, () => this.allStates);
  }

  /** An orthographic one always stands clear of the scene. */
  get camera(): Camera {
    return this.#clearedCamera;
  }

  set camera(camera: Camera) {
    this.#camera = camera;
  }

  /** What the engine calls a node of the canvas. */
  fullId(id: string): string {
    return this.scope.prefix + id;
  }

  definitionOf(node: GraphNode): NodeDefinition | undefined {
    return definitionOf(this.document, registry, node);
  }

  contentOf(path: string): Uint8Array | undefined {
    return this.contents.get(own(this.project.files, path) ?? '');
  }

  load({ document, files, camera }: Bundle, pause?: string): void {
    this.pause = pause;
    this.contents = files;
    this.#path = [];
    this.selection = [];
    this.previewId = undefined;
    this.section = undefined;
    this.aim = undefined;
    this.scene = EMPTY_SCENE;
    this.#lastItems.clear();
    this.shownUnasked.clear();
    this.camera = camera ?? DEFAULT_CAMERA;
    this.wantsFraming = !camera;
    this.graphFramings++;
    this.setHistory(startHistory(document));
    this.clock.seek(0);
  }

  /**
   * Applies an edit and tidies the graph after it, so new nodes need no position. Edits that share a gesture are
   * one undo step. One that is refused says why, and returns false.
   */
  apply(edit: Edit, gesture = Symbol('edit')): boolean {
    try {
      const before = this.document;
      const edited = writeBack(this.project, this.scope, followScene(before, edit(before)));
      checkGraphSize(edited);
      const project = settle(this.project, edited, edit.isByHand);
      const history = record(this.history, project, gesture);
      if (project !== this.project && computesAlike(project, this.project)) this.history = history;
      else this.setHistory(history);
      const ids = idsAdded(before, this.document);
      if (ids.length > 0) this.added = { ids, isByHand: edit.isByHand };
      setUpNewNodes(this, before, ids, gesture);
      return true;
    } catch (error) {
      this.notices.error(error);
      return false;
    }
  }

  /** Applies an edit, and selects the nodes that it adds. */
  add(edit: Edit, gesture?: symbol): boolean {
    const before = this.document;
    if (!this.apply(edit, gesture)) return false;
    this.selection = idsAdded(before, this.document);
    return true;
  }

  /** Takes back what a gesture has done so far, and leaves nothing to redo. */
  cancel(gesture: symbol): void {
    if (this.history.gesture === gesture) this.setHistory({ ...undo(this.history), future: [] });
  }

  undo(): void {
    this.setHistory(undo(this.history));
  }

  redo(): void {
    this.setHistory(redo(this.history));
  }

  setHistory(history: History): void {
    this.wantsFraming ||= movesScene(this.history, history);
    this.history = history;
    const depth = this.scope.entered.length;
    if (depth < this.#path.length) this.leaveTo(depth);
    if (!findNode(this.document, this.previewId ?? '')) this.previewId = undefined;
    this.engine.update(this.pause ? emptyDocument() : history.present);
  }

  resume(): void {
    this.pause = undefined;
    this.engine.update(this.project);
  }

  enter(id: string): void {
    this.#goTo([...this.#path, id], []);
  }

  /** Leaves groups until this many are left entered. */
  leaveTo(depth: number): void {
    if (depth < this.#path.length) this.#goTo(this.#path.slice(0, depth), [this.#path[depth]]);
  }

  /** Shows one node's output alone, or with undefined the whole scene again. */
  preview(id: string | undefined): void {
    this.previewId = id;
    const state = this.states.get(id ?? '');
    if (state?.status === 'resting') this.engine.request(state.cause);
    else this.engine.update();
  }

  /** In their declared order; none unless the node is done. */
  outputsOf(id: string): Tagged[] {
    return outputsOf(this.engine.graph, this.allStates, this.fullId(id));
  }

  /** Each node's outputs of one type, but for hidden nodes. */
  outputsOfType<T extends SocketType>(type: T): { id: string; value: SocketValues[T] }[] {
    const gives = (node: GraphNode): boolean => {
      const { outputs = {}, carries } = this.definitionOf(node) ?? {};
      return (
        !carries && !node.hidden && Object.values(outputs).some((output) => output.type === type)
      );
    };
    return this.document.nodes
      .filter(gives)
      .flatMap(({ id }) => valuesOfType(this.outputsOf(id), type).map((value) => ({ id, value })));
  }

  #goTo(path: readonly string[], selection: readonly string[]): void {
    this.#path = path;
    this.shownUnasked.clear();
    this.selection = selection;
    this.graphFramings++;
    if (this.previewId !== undefined) this.preview(undefined);
  }
}
