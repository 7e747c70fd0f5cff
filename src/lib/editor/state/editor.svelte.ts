/** The open project: its document and history, its results, and what the user has selected. */
import { Engine } from '$lib/engine/engine';
import { outputsOf } from '$lib/engine/outputs';
import { cameraOf } from '$lib/engine/shown-scene';
import type { NodeStates } from '$lib/engine/state';
import { createWorkerPool } from '$lib/engine/worker-pool';
import {
  emptyDocument,
  findNode,
  own,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { removeNodes } from '$lib/graph/edits';
import { record, redo, startHistory, undo, type History } from '$lib/graph/history';
import { valuesOfType, type SocketType, type SocketValues } from '$lib/graph/sockets';
import { DEFAULT_CAMERA, type Camera } from '$lib/scene/camera';
import { EMPTY_SCENE, type Scene } from '$lib/scene/scene';
import type { Bundle } from '$lib/storage/bundle';
import { registry } from '$nodes/registry';
import { Inspection } from '../octree/inspection.svelte';
import { Clock } from './clock.svelte';
import { Notices } from './notices.svelte';
import { canPreview, sceneToShow, type LastItems } from './shown';

export type Edit = (document: GraphDocument) => GraphDocument;

export class Editor {
  readonly notices = new Notices();
  readonly engine: Engine;
  readonly clock: Clock;
  readonly inspection: Inspection = new Inspection(this);
  /** File contents by hash. Nothing leaves while the project is open, since undo may want it back. */
  contents = $state.raw<ReadonlyMap<string, Uint8Array>>(new Map());
  history = $state.raw<History>(startHistory(emptyDocument()));
  states = $state.raw<NodeStates>(new Map());
  selection = $state.raw<readonly string[]>([]);
  previewId = $state<string>();
  scene = $state.raw<Scene>(EMPTY_SCENE);
  camera = $state.raw<Camera>(DEFAULT_CAMERA);
  /** A paused project can be edited and saved, but none of its nodes runs. */
  isPaused = $state(false);
  /** The viewport frames the next scene that has something in it. */
  wantsFraming = $state(false);
  /** Goes up when the graph canvas should bring every node into view. */
  graphFramings = $state(0);

  readonly #lastItems: LastItems = new Map();

  readonly document = $derived(this.history.present);
  readonly graphCamera = $derived(cameraOf(this.scene, this.states));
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
        this.scene = sceneToShow(
          this.document,
          states,
          this.previewId,
          this.scene,
          this.#lastItems,
        );
      },
    });
    this.clock = new Clock(this.engine);
  }

  contentOf(path: string): Uint8Array | undefined {
    return this.contents.get(own(this.document.files, path) ?? '');
  }

  load({ document, files, camera }: Bundle, isPaused = false): void {
    this.isPaused = isPaused;
    this.contents = files;
    this.selection = [];
    this.previewId = undefined;
    this.scene = EMPTY_SCENE;
    this.#lastItems.clear();
    this.camera = camera ?? DEFAULT_CAMERA;
    this.wantsFraming = !camera;
    this.graphFramings++;
    this.setHistory(startHistory(document));
    this.clock.rewind();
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
    if (!findNode(history.present, this.previewId ?? '')) this.previewId = undefined;
    this.engine.update(this.isPaused ? emptyDocument() : history.present);
  }

  resume(): void {
    this.isPaused = false;
    this.engine.update(this.document);
  }

  /** Shows one node's output alone, or with undefined the whole scene again. */
  preview(id: string | undefined): void {
    this.previewId = id;
    this.engine.update();
  }

  /** Each node's outputs of one type. */
  outputsOfType<T extends SocketType>(type: T): { id: string; value: SocketValues[T] }[] {
    const gives = ({ type: nodeType }: GraphNode): boolean =>
      Object.values(registry.get(nodeType)?.outputs ?? {}).some((output) => output.type === type);
    return this.document.nodes.filter(gives).flatMap((node) =>
      valuesOfType(outputsOf(registry, this.states, node), type).map((value) => ({
        id: node.id,
        value,
      })),
    );
  }

  /** The keys that act on the selection, in the graph and the viewport alike. Returns whether it was one. */
  handleSelectionKey({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const node = this.selectedNodes.at(-1);
    if (node && (key === 'Delete' || key === 'Backspace')) {
      this.apply((document) => removeNodes(document, this.selection));
      this.selection = [];
    } else if (key.toLowerCase() === 'p' && !ctrlKey && !metaKey) {
      this.preview(
        node && canPreview(node.type) && node.id !== this.previewId ? node.id : undefined,
      );
    } else {
      return false;
    }
    return true;
  }
}
