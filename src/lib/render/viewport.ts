/**
 * Keeps a canvas showing a scene. After a change it draws a preview as coarse as it must to keep
 * up, and once changes stop it refines in slices short enough to give way to the next one.
 */
import { clamp } from '$lib/core/geometry';
import { messageOf } from '$lib/core/words';
import type { Backend, Size } from '$lib/gpu/backend';
import { SizedTarget } from '$lib/gpu/sized-target';
import type { Camera } from '$lib/scene/camera';
import type { Scene } from '$lib/scene/scene';
import { Renderer } from './renderer';

export interface View {
  readonly scene: Scene;
  readonly camera: Camera;
  /** In device pixels. */
  readonly size: Size;
}

export interface ViewportStatus {
  readonly phase: 'compiling' | 'preview' | 'refining' | 'done' | 'failed';
  /** Of the last preview: its time, and its share of the full resolution. */
  readonly frameMs: number;
  readonly scale: number;
  readonly error?: string;
}

const PACE = {
  hardware: { previewMs: 14, sliceMs: 20, samples: 16 },
  software: { previewMs: 60, sliceMs: 70, samples: 4 },
};
/** Below these a frame's time is mostly overhead, and going lower would buy nothing. */
const MIN_SCALE = 0.15;
const MIN_SLICE_ROWS = 12;
/** A pause shorter than this is taken for part of a drag. */
const SETTLE_MS = 120;
/** A load that takes longer than this is compiling, and says so. */
const COMPILE_NOTICE_MS = 100;

export class Viewport {
  readonly #canvas: HTMLCanvasElement;
  readonly #renderer: Renderer;
  readonly #preview: SizedTarget;
  readonly #refined: SizedTarget;
  readonly #pace: (typeof PACE)['hardware'];
  readonly #onStatus: (status: ViewportStatus) => void;
  #status: ViewportStatus = { phase: 'compiling', frameMs: 0, scale: 1 };
  #wanted: View | undefined;
  #isDrawing = false;
  #wake: (() => void) | undefined;
  /** How many pixels the GPU traces in a millisecond, as last seen. */
  #speed: number;

  constructor(
    canvas: HTMLCanvasElement,
    backend: Backend,
    onStatus: (status: ViewportStatus) => void,
  ) {
    this.#canvas = canvas;
    this.#renderer = new Renderer(backend);
    this.#preview = new SizedTarget(backend, this.#renderer.formats);
    this.#refined = new SizedTarget(backend, this.#renderer.formats);
    this.#pace = backend.isSoftware ? PACE.software : PACE.hardware;
    this.#speed = backend.isSoftware ? 500 : 20_000;
    this.#onStatus = onStatus;
  }

  show(view: View): void {
    this.#wanted = view;
    this.#wake?.();
    if (!this.#isDrawing) void this.#drawUntilCurrent();
  }

  destroy(): void {
    this.#wanted = undefined;
    this.#renderer.backend.destroy();
  }

  #report(changes: Partial<ViewportStatus>): void {
    this.#status = { ...this.#status, error: undefined, ...changes };
    this.#onStatus(this.#status);
  }

  async #drawUntilCurrent(): Promise<void> {
    this.#isDrawing = true;
    for (let view: View | undefined; this.#wanted && view !== this.#wanted;) {
      view = this.#wanted;
      try {
        const previewSize = await this.#drawPreview(view);
        await this.#settle(view);
        await this.#refine(view, previewSize);
      } catch (error) {
        this.#report({ phase: 'failed', error: messageOf(error) });
      }
    }
    this.#isDrawing = false;
  }

  async #timed(trace: () => void): Promise<number> {
    const start = performance.now();
    trace();
    await this.#renderer.backend.finish();
    return Math.max(performance.now() - start, 1);
  }

  async #present({ size }: View, previewSize: Size, refinedRows: number): Promise<void> {
    // Setting a canvas's size clears it, so it waits until there is something to show.
    if (this.#canvas.width !== size[0]) this.#canvas.width = size[0];
    if (this.#canvas.height !== size[1]) this.#canvas.height = size[1];
    const [preview, refined] = [this.#preview.at(size), this.#refined.at(size)];
    await this.#renderer.present('canvas', { preview, previewSize, refined, refinedRows });
    await this.#renderer.backend.finish();
  }

  async #drawPreview(view: View): Promise<Size> {
    const notice = setTimeout(() => this.#report({ phase: 'compiling' }), COMPILE_NOTICE_MS);
    await this.#renderer.load(view.scene).finally(() => clearTimeout(notice));
    const [width, height] = view.size;
    const scale = clamp(
      Math.sqrt((this.#speed * this.#pace.previewMs) / (width * height)),
      MIN_SCALE,
      1,
    );
    const size: Size = [Math.ceil(width * scale), Math.ceil(height * scale)];
    const frameMs = await this.#timed(() =>
      this.#renderer.trace(this.#preview.at(view.size), { camera: view.camera, size, sample: 0 }),
    );
    // Only half way to what this frame says, so that one hitch does not blur the next.
    this.#speed = Math.sqrt((this.#speed * size[0] * size[1]) / frameMs);
    await this.#present(view, size, 0);
    this.#report({ phase: 'preview', frameMs, scale });
    return size;
  }

  async #settle(view: View): Promise<void> {
    if (view !== this.#wanted) return;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      setTimeout(resolve, SETTLE_MS);
    });
  }

  async #refine(view: View, previewSize: Size): Promise<void> {
    const { camera, size } = view;
    const [width, height] = size;
    for (let sample = 0; sample < this.#pace.samples && view === this.#wanted; sample++) {
      if (sample === 0) this.#report({ phase: 'refining' });
      const rows =
        2 * Math.ceil(Math.max((this.#speed * this.#pace.sliceMs) / width, MIN_SLICE_ROWS) / 2);
      let elapsed = 0;
      for (let top = 0; top < height && view === this.#wanted;) {
        const bottom = Math.min(top + rows, height);
        elapsed += await this.#timed(() =>
          this.#renderer.trace(this.#refined.at(size), { camera, size, sample }, [top, bottom]),
        );
        top = bottom;
        if (top === height) this.#speed = (width * height) / elapsed;
        if (view === this.#wanted && (sample === 0 || top === height)) {
          await this.#present(view, previewSize, sample === 0 ? top : height);
        }
      }
    }

    if (view === this.#wanted) this.#report({ phase: 'done' });
  }
}
