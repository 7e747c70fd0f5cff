import { messageOf } from '$lib/core/words';
import { isBackendName, type Backend } from '$lib/gpu/backend';
import { createBackend } from '$lib/gpu/create-backend';
import { Viewport, type ViewportStatus } from '$lib/render/viewport';

/** A GPU that fails this often will go on failing. */
const MOST_RESTARTS = 3;

/** The viewport's hold on the GPU, which it takes again if it is lost. */
export class Display {
  backend = $state.raw<Backend>();
  viewport = $state.raw<Viewport>();
  status = $state.raw<ViewportStatus>({ phase: 'compiling', frameMs: 0, scale: 1 });
  /** Goes up when a new canvas is needed: one that has had a context cannot be given another. */
  restarts = $state(0);

  /** Draws on this canvas until the returned function is called. */
  attach(canvas: HTMLCanvasElement): () => void {
    const stopped = new AbortController();
    this.#start(canvas, stopped.signal).catch((error: unknown) => this.#fail(messageOf(error)));
    return () => stopped.abort();
  }

  async #start(canvas: HTMLCanvasElement, stopped: AbortSignal): Promise<void> {
    const wanted = new URLSearchParams(location.search).get('backend');
    // A second loss suggests that WebGPU is at fault here.
    const backend = await createBackend(
      canvas,
      this.restarts > 1 ? 'webgl2' : isBackendName(wanted) ? wanted : undefined,
    );
    const viewport = new Viewport(backend, (status) => {
      if (!stopped.aborted) this.status = status;
    });
    if (stopped.aborted) return viewport.destroy();
    stopped.addEventListener('abort', () => viewport.destroy());
    this.backend = backend;
    this.viewport = viewport;

    const reason = await backend.lost;
    if (stopped.aborted) return;
    this.viewport = undefined;
    if (this.restarts < MOST_RESTARTS) this.restarts++;
    else
      this.#fail(
        `The GPU keeps stopping. ${reason} Your work is not affected; reload to try again.`,
      );
  }

  #fail(error: string): void {
    this.status = { ...this.status, phase: 'failed', error };
  }
}
