/**
 * Keeps a canvas showing a scene. After a change it draws a preview as coarse as it must to keep
 * up, and once changes stop it refines in slices short enough to give way to the next one.
 * It sends work ahead, and never waits to hear of one frame before drawing the next.
 */
import { haveSameItems } from '$lib/core/arrays';
import { add, clamp, scale as scaled, type Vector } from '$lib/core/geometry';
import { messageOf } from '$lib/core/words';
import type { Field } from '$lib/field/field';
import type { Backend, Size, Target } from '$lib/gpu/backend';
import { SizedTarget } from '$lib/gpu/sized-target';
import { rayThrough } from '$lib/scene/camera';
import type { Shot } from './lens';
import { panelCount, undivided } from './panels';
import type { Pickable } from './pickable';
import type { Presentation } from './presenter';
import { Renderer } from './renderer';
import type { Rows } from './scene-pass';
import { TraceSpeed } from './trace-speed';
import { NO_DECOR, tracesAlike, tracesPaths, type Decor, type View } from './view';
import { WorkQueue } from './work-queue';

export interface ViewportStatus {
  readonly phase: 'compiling' | 'preview' | 'refining' | 'done' | 'failed';
  /** Of the last preview: its time, which is 0 before the first, and its share of the full resolution. */
  readonly frameMs: number;
  readonly scale: number;
  /** How many paths each pixel has had, while paths are traced. */
  readonly paths?: number;
  readonly error?: string;
}

export interface Picked {
  readonly what: ReturnType<Pickable['identify']>;
  /** From the ray's origin; huge where there is only backdrop. */
  readonly distance: number;
  /** On the surface, in the middle of the pixel that was traced. That may be a coarse one, of a preview. */
  readonly point: Vector;
}

/**
 * A software GPU gets no lead, since each frame in line would add much to the lag of a drag. It also shows
 * its progress seldom: the page is then put together by the same cores, in time that no timer here sees.
 */
const PACE = {
  hardware: {
    previewMs: 14,
    sliceMs: 20,
    leadMs: 20,
    showMs: 0,
    samples: 16,
    paths: 4096,
    slowRows: 128,
    speed: 20_000,
  },
  software: {
    previewMs: 60,
    sliceMs: 70,
    leadMs: 0,
    showMs: 600,
    samples: 4,
    paths: 512,
    slowRows: 12,
    speed: 500,
  },
};
/** How fast the resolution may rise, and slices grow, while latency hides how quick the GPU is. */
const MOST_GAIN = { preview: 1.25, sample: 4 };
/** Below these a frame's time is mostly overhead, and going lower would buy nothing. */
const MIN_SCALE = 0.15;
const MIN_SLICE_ROWS = 12;
/** A pause shorter than this is taken for part of a drag. */
const SETTLE_MS = 120;
/** On a software GPU, refining would take the cores from the nodes that are making the next scene. */
const EXPECTANT_SETTLE_MS = 1500;
/** A load that takes longer than this is compiling, and says so. */
const COMPILE_NOTICE_MS = 250;

export class Viewport {
  /** Called once for each view, while the canvas can still be read for its first sharp picture. */
  onSharp: ((view: View) => void) | undefined;
  /** A better scene is on its way, so refining this one can wait. */
  expectsChange = false;
  readonly #renderer: Renderer;
  readonly #preview: SizedTarget;
  readonly #refined: SizedTarget;
  readonly #pace: (typeof PACE)['hardware'];
  readonly #queue: WorkQueue;
  readonly #prepared: Promise<void>;
  readonly #onStatus: (status: ViewportStatus) => void;
  #status: ViewportStatus = { phase: 'compiling', frameMs: 0, scale: 1 };
  #wanted: View | undefined;
  #drawn: View | undefined;
  #editorDecor = NO_DECOR;
  #overlays: Decor['guides'] = [];
  #decor = NO_DECOR;
  #shownDecor = NO_DECOR;
  #shown: Presentation | undefined;
  #sharp: View | undefined;
  #isDrawing = false;
  #isLoading = false;
  #onChange: (() => unknown) | undefined;
  #speed: TraceSpeed;
  /** Of the samples after a picture's first. They skip most pixels, and so say nothing of a preview. */
  #laterSpeed: TraceSpeed;
  #presentMs = 0;
  /** Settles once what the last showing had to leave out is ready. */
  #overlaysReady: Promise<unknown> = Promise.resolve();

  constructor(backend: Backend, onStatus: (status: ViewportStatus) => void) {
    this.#renderer = new Renderer(backend);
    this.#preview = new SizedTarget(backend, this.#renderer.formats);
    this.#refined = new SizedTarget(backend, this.#renderer.formats);
    this.#pace = backend.isSoftware ? PACE.software : PACE.hardware;
    this.#queue = new WorkQueue(backend, this.#pace.leadMs);
    this.#prepared = this.#queue
      .measureLatency()
      .then(() => this.#renderer.prepareCanvas())
      // A failure is reported when a picture needs the same programs.
      .catch(() => undefined);
    this.#speed = new TraceSpeed(this.#pace.speed);
    this.#laterSpeed = new TraceSpeed(this.#pace.speed);
    this.#onStatus = onStatus;
  }

  show(view: View): void {
    if (!this.#wanted || !tracesAlike(view, this.#wanted)) this.#wanted = view;
    this.#overlays = view.scene.overlays;
    this.decorate(this.#editorDecor);
  }

  /** Gets ready to show a field of this structure. A failure is reported if it comes to that. */
  rehearse(field: Field): void {
    this.#renderer.rehearse(field).catch(() => undefined);
  }

  /** What the editor adds to the scene's own overlays. */
  decorate(decor: Decor): void {
    const [{ selected }, guides] = [decor, [...this.#overlays, ...decor.guides]];
    this.#editorDecor = decor;
    if (
      !haveSameItems(selected, this.#decor.selected) ||
      !haveSameItems(guides, this.#decor.guides)
    ) {
      this.#decor = { selected, guides };
    }
    this.#onChange?.();
    void this.#drawUntilCurrent();
  }

  /** What shows at a place from 0 to 1 across and down the picture. */
  async pick(across: number, down: number): Promise<Picked | undefined> {
    const { pickable, backend } = this.#renderer;
    if (!this.#shown || !pickable) return undefined;
    const { camera, preview, previewSize, refined, refinedRows } = this.#shown;
    const [target, size] =
      down * refined.size[1] < refinedRows ? [refined, refined.size] : [preview, previewSize];
    const [x, y] = [across, down].map((share, axis) =>
      clamp(Math.floor(share * size[axis]), 0, size[axis] - 1),
    );
    const info = await backend.read(target, 1, [x, y], [1, 1]);
    const [distance] = new Float32Array(info.buffer);
    const inPanel = undivided(size[0], panelCount(this.#drawn?.look), x + 0.5);
    const { origin, direction } = rayThrough(camera, size, inPanel, y + 0.5);
    return {
      what: pickable.identify(info[1]),
      distance,
      point: add(origin, scaled(direction, distance)),
    };
  }

  destroy(): void {
    this.#wanted = undefined;
    this.#renderer.backend.destroy();
  }

  #report(changes: Partial<ViewportStatus>): void {
    this.#status = { ...this.#status, error: undefined, paths: undefined, ...changes };
    this.#onStatus(this.#status);
  }

  async #drawUntilCurrent(): Promise<void> {
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    while (
      this.#wanted &&
      (this.#wanted !== this.#drawn || (this.#shown && this.#decor !== this.#shownDecor))
    ) {
      const view = this.#wanted;
      try {
        // The last picture is stale from here on, however long the next takes to show.
        if (this.#status.phase === 'done')
          this.#report({ phase: view === this.#drawn ? 'refining' : 'preview' });
        await this.#queue.room();
        // Only the latest of the changes that came meanwhile is drawn.
        if (view !== this.#wanted) continue;
        if (view === this.#drawn) {
          await this.#present(this.#shown!);
        } else {
          await this.#draw(view);
        }
        const isStale = (): boolean => view !== this.#wanted || this.#decor !== this.#shownDecor;
        await this.#waitUnless(isStale, Promise.all([this.#queue.drain(), this.#overlaysReady]));
        if (!isStale()) {
          this.#report({ phase: 'done' });
          void this.#queue.measureLatency();
        }
      } catch (error) {
        this.#drawn = view;
        this.#shown = undefined;
        this.#report({ phase: 'failed', error: messageOf(error) });
      }
    }
    this.#isDrawing = false;
  }

  /** The last scene's speed says nothing of a heavier one's, and one long draw can reset a GPU. */
  #beCautious({ scene, look }: View): void {
    const last = this.#drawn;
    const hasGrown = (scene.field?.shapeCount ?? 0) > 2 * (last?.scene.field?.shapeCount ?? 0);
    if (hasGrown || look?.mode !== last?.look?.mode)
      this.#speed = this.#speed.atMost(this.#pace.speed);
    // A new view may have far more edges.
    this.#laterSpeed = this.#laterSpeed.atMost(MOST_GAIN.sample * this.#speed.pixelsPerMs);
  }

  /** Waits for this, but no longer than until a change makes it moot. */
  async #waitUnless(isMoot: () => boolean, wait: Promise<unknown>): Promise<void> {
    await new Promise<unknown>((resolve, reject) => {
      this.#onChange = () => isMoot() && resolve(undefined);
      wait.then(resolve, reject);
      this.#onChange();
    });
  }

  async #draw(view: View): Promise<void> {
    this.#beCautious(view);
    this.#drawn = view;
    const notice = setTimeout(() => this.#report({ phase: 'compiling' }), COMPILE_NOTICE_MS);
    this.#isLoading = true;
    await this.#renderer.load(view, 'draft').finally(() => {
      clearTimeout(notice);
      this.#isLoading = false;
    });
    await this.#prepared;
    const { measured } = await this.#drawPreview(view);
    const settleMs =
      this.expectsChange && this.#renderer.backend.isSoftware ? EXPECTANT_SETTLE_MS : SETTLE_MS;
    const paused = measured.then(() => new Promise((resolve) => setTimeout(resolve, settleMs)));
    await this.#waitUnless(() => view !== this.#wanted, paused);
    await this.#refine(view);
  }

  /** Resolves to the GPU's time for it, once that is known. */
  #trace(target: Target, shot: Shot, expectedMs: number, rows?: Rows): Promise<number> {
    const start = performance.now();
    this.#renderer.trace(target, shot, rows);
    return this.#queue.track(start, expectedMs);
  }

  async #present(shown: Presentation): Promise<void> {
    const start = performance.now();
    this.#shown = shown;
    this.#shownDecor = this.#decor;
    const { awaited } = await this.#renderer.present('canvas', shown, this.#shownDecor);
    this.#overlaysReady = Promise.all(
      awaited.map((each) => each.finally(() => this.#presentAgain())),
    );
    // A failure is reported when the picture is otherwise done.
    this.#overlaysReady.catch(() => undefined);
    void this.#queue.track(start, this.#presentMs).then((spentMs) => (this.#presentMs = spentMs));
    if (shown.refinedRows < shown.refined.size[1] || this.#sharp === this.#drawn) return;
    this.#sharp = this.#drawn;
    this.onSharp?.(this.#drawn!);
  }

  #presentAgain(): void {
    this.#decor = { ...this.#decor };
    this.decorate(this.#editorDecor);
  }

  async #drawPreview(view: View): Promise<{ measured: Promise<void> }> {
    const { camera, size: whole } = view;
    const speed = this.#speed;
    const affordable = speed.pixelsPerMs * this.#pace.previewMs;
    const scale = clamp(Math.sqrt(affordable / (whole[0] * whole[1])), MIN_SCALE, 1);
    const size: Size = [Math.ceil(whole[0] * scale), Math.ceil(whole[1] * scale)];
    const pixels = size[0] * size[1];
    const expectedMs = pixels / speed.pixelsPerMs;
    const [preview, refined] = [this.#preview.at(whole), this.#refined.at(whole)];
    const traced = this.#trace(preview, { camera, size, sample: 0, isPreview: true }, expectedMs);
    await this.#present({ camera, preview, previewSize: size, refined, refinedRows: 0 });
    const measured = traced.then((spentMs) => {
      const frame = { pixels, expectedMs, spentMs, mostGain: MOST_GAIN.preview };
      const seen = speed.measure(frame, this.#queue.latencyMs);
      // Only half way to what this frame says, so that one hitch does not blur the next.
      speed.pixelsPerMs = Math.sqrt(speed.pixelsPerMs * seen);
      const phase = this.#isLoading ? this.#status.phase : 'preview';
      if (this.#shown) this.#report({ phase, frameMs: pixels / seen, scale });
    });
    return { measured };
  }

  async #refine(view: View): Promise<void> {
    const isWanted = (): boolean => view === this.#wanted;
    if (!isWanted()) return;
    this.#report({ phase: 'refining' });
    await this.#renderer.load(view, 'final', isWanted);
    const { camera, size } = view;
    const [width, height] = size;
    const isPaths = tracesPaths(view.look);
    if (isPaths) this.#speed = this.#speed.atMost(this.#pace.speed);
    const samples = isPaths ? this.#pace.paths : view.isDraft ? 1 : this.#pace.samples;
    /** Tracing must earn each showing, or heavy guides would take most of the time. */
    let [tracedMs, shownAt] = [Infinity, performance.now()];
    for (let sample = 0; sample < samples; sample++) {
      // Where latency hides the time of one sample, the later ones are all that there is to go by.
      const isHidden = (width * height) / this.#speed.pixelsPerMs < 2 * this.#queue.latencyMs;
      const speed = sample === 0 || isPaths || isHidden ? this.#speed : this.#laterSpeed;
      if (isPaths) this.#report({ paths: sample });
      const isSlow = sample === 0 && this.#renderer.hasSlowStart;
      const pixelsPerMs = Math.max(speed.pixelsPerMs, this.#speed.pixelsPerMs);
      const rows = isSlow
        ? this.#pace.slowRows
        : 2 * Math.ceil(Math.max((pixelsPerMs * this.#pace.sliceMs) / width, MIN_SLICE_ROWS) / 2);
      const slices: Promise<number>[] = [];
      for (let top = 0; top < height; top += rows) {
        await this.#waitUnless(() => !isWanted(), this.#queue.room());
        if (!isWanted()) return;
        const bottom = Math.min(top + rows, height);
        const expectedMs = isSlow ? this.#pace.sliceMs : ((bottom - top) * width) / pixelsPerMs;
        const shot = { camera, size, sample, maySkipSmooth: true };
        slices.push(this.#trace(this.#shown!.refined, shot, expectedMs, [top, bottom]));
        tracedMs += expectedMs;
        const isLast = bottom === height && sample === samples - 1;
        const isEarned =
          tracedMs > 3 * this.#presentMs && performance.now() - shownAt >= this.#pace.showMs;
        const isNews = isEarned && (sample === 0 || bottom === height);
        if (isLast || isNews || this.#decor !== this.#shownDecor) {
          [tracedMs, shownAt] = [0, performance.now()];
          await this.#present({ ...this.#shown!, refinedRows: sample === 0 ? bottom : height });
        }
      }
      if (!isSlow) void this.#measureSample(speed, width * height, pixelsPerMs, slices);
    }
  }

  /** By whole samples, since a slice of sky says little of the next. */
  async #measureSample(
    speed: TraceSpeed,
    pixels: number,
    expectedSpeed: number,
    slices: Promise<number>[],
  ): Promise<void> {
    const spentMs = (await Promise.all(slices)).reduce((sum, each) => sum + each);
    const sample = {
      pixels,
      expectedMs: pixels / expectedSpeed,
      spentMs,
      mostGain: MOST_GAIN.sample,
    };
    speed.pixelsPerMs = speed.measure(sample, this.#queue.latencyMs);
  }
}
