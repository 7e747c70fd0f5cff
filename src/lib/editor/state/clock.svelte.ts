import type { Engine } from '$lib/engine/engine';
import { isBusy, type NodeStates } from '$lib/engine/state';

/** A longer gap, as when the tab was hidden, does not make the animation jump. */
const LONGEST_STEP_MS = 500;

export class Clock {
  isPlaying = $state(false);
  seconds = $state(0);
  readonly #engine: Engine;
  readonly #states: () => NodeStates;
  #frame = 0;

  constructor(engine: Engine, states: () => NodeStates) {
    this.#states = states;
    this.#engine = engine;
  }

  toggle(): void {
    this.isPlaying = !this.isPlaying;
    cancelAnimationFrame(this.#frame);
    if (this.isPlaying) this.#tick(performance.now());
  }

  /** Pauses there. */
  seek(seconds: number): void {
    if (this.isPlaying) this.toggle();
    this.#engine.setTime((this.seconds = seconds));
  }

  #tick(since: number): void {
    this.#frame = requestAnimationFrame(() => {
      const now = performance.now();
      // Heavy work that depends on time would be superseded for ever, so time waits for any that has no draft.
      if (![...this.#states().values()].some((state) => isBusy(state) && !state.draft)) {
        this.seconds += Math.min(now - since, LONGEST_STEP_MS) / 1000;
        this.#engine.setTime(this.seconds);
      }
      this.#tick(now);
    });
  }
}
