/** The open project: its document and history, its results, and what the user has selected. */
import { Engine } from '$lib/engine/engine';
import { findViewer, sceneOf } from '$lib/engine/shown-scene';
import { isBusy, type NodeStates } from '$lib/engine/state';
import { createWorkerPool } from '$lib/engine/worker-pool';
import {
  emptyDocument,
  findNode,
  own,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { record, redo, startHistory, undo, type History } from '$lib/graph/history';
import type { Mesh } from '$lib/mesh/mesh';
import { DEFAULT_CAMERA, type Camera } from '$lib/scene/camera';
import { EMPTY_SCENE, isBlank, type Scene } from '$lib/scene/scene';
import type { Bundle } from '$lib/storage/bundle';
import { registry } from '$nodes/registry';
import { Notices } from './notices.svelte';

export type Edit = (document: GraphDocument) => GraphDocument;

export class Editor {
  readonly notices = new Notices();
  readonly engine: Engine;
  /** File contents by hash. Nothing leaves while the project is open, since undo may want it back. */
  contents = $state.raw<ReadonlyMap<string, Uint8Array>>(new Map());
  history = $state.raw<History>(startHistory(emptyDocument()));
  states = $state.raw<NodeStates>(new Map());
  selection = $state.raw<readonly string[]>([]);
  scene = $state.raw<Scene>(EMPTY_SCENE);
  camera = $state.raw<Camera>(DEFAULT_CAMERA);
  /** The viewport frames the next scene that has something in it. */
  wantsFraming = $state(false);
  /** Goes up when the graph canvas should bring every node into view. */
  graphFramings = $state(0);

  readonly document = $derived(this.history.present);
  readonly selectedNodes = $derived(
    this.selection.map((id) => findNode(this.document, id)).filter((node) => node !== undefined),
  );

  constructor() {
    this.engine = new Engine({
      registry,
      runHeavy: createWorkerPool(),
      files: {
        fingerprint: (path) => this.contentOf(path) && this.document.files[path],
        read: (path) => Promise.resolve(this.contentOf(path)),
      },
      onChange: (states) => {
        this.states = states;
        this.scene = this.#sceneToShow(states);
      },
    });
  }

  contentOf(path: string): Uint8Array | undefined {
    return this.contents.get(own(this.document.files, path) ?? '');
  }

  load({ document, files, camera }: Bundle): void {
    this.contents = files;
    this.selection = [];
    this.scene = EMPTY_SCENE;
    this.camera = camera ?? DEFAULT_CAMERA;
    this.wantsFraming = !camera;
    this.graphFramings++;
    this.setHistory(startHistory(document));
  }

  /** Edits that share a gesture are one undo step. One that is refused says why, and returns false. */
  apply(edit: Edit, gesture?: symbol): boolean {
    try {
      this.setHistory(record(this.history, edit(this.document), gesture));
      return true;
    } catch (error) {
      this.notices.error(error);
      return false;
    }
  }

  undo(): void {
    this.setHistory(undo(this.history));
  }

  redo(): void {
    this.setHistory(redo(this.history));
  }

  setHistory(history: History): void {
    this.history = history;
    this.engine.update(history.present);
  }

  /** While the viewer waits the last picture stays, and if there is none, the meshes being worked on. */
  #sceneToShow(states: NodeStates): Scene {
    const viewer: GraphNode | undefined = findViewer(this.document);
    const state = viewer && states.get(viewer.id);
    if (!isBusy(state)) return sceneOf(state) ?? EMPTY_SCENE;
    if (!isBlank(this.scene)) return this.scene;
    const meshes = [...states.values()].flatMap((each) =>
      each.status === 'done' && each.outcome.outputs.mesh
        ? [each.outcome.outputs.mesh as Mesh]
        : [],
    );
    return meshes.length > 0 ? { ...EMPTY_SCENE, meshes } : this.scene;
  }
}
