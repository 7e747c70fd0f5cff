/** Moves the camera by pointer and keys. */
import { clamp, scale, type Vector } from '$lib/core/geometry';
import { lookAround, orbit, pan, travel, zoom } from '$lib/scene/camera';
import { wheelFactor, type DragHandlers } from '../drag';
import type { Editor } from '../state/editor.svelte';

/** By their place on the keyboard, whatever its layout: steps right, up and forward. */
const FLY_KEYS: Readonly<Record<string, Vector>> = {
  KeyW: [0, 0, 1],
  KeyS: [0, 0, -1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyE: [0, 1, 0],
  KeyQ: [0, -1, 0],
};

const DEGREES_PER_PIXEL = { orbit: 0.35, look: 0.15 };
/** In distances to the target a second. */
const BASE_SPEED = 0.4;
const SLOW = 0.2;

export class Navigation {
  /** In flight a drag turns the head and the wheel sets the speed. The keys work either way. */
  isFlying = $state(false);
  speed = $state(1);
  readonly #editor: Editor;
  #held: string[] = [];
  #isSlow = false;
  #isMoving = false;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  drag(start: PointerEvent, height: number): DragHandlers {
    const pans = start.button !== 0 || (start.shiftKey && !this.isFlying);
    return {
      move: (_, rightward, downward) => {
        const { camera } = this.#editor;
        const [turn, rate] = this.isFlying
          ? [lookAround, DEGREES_PER_PIXEL.look]
          : [orbit, DEGREES_PER_PIXEL.orbit];
        this.#editor.camera = pans
          ? pan(camera, rightward / height, downward / height)
          : turn(camera, -rate * rightward, rate * downward);
      },
      pinch: (_, rightward, downward, spread) => {
        const panned = pan(this.#editor.camera, rightward / height, downward / height);
        this.#editor.camera = zoom(panned, 1 / spread);
      },
    };
  }

  wheel(event: WheelEvent): void {
    if (this.isFlying) this.speed = clamp(this.speed / wheelFactor(event), 0.01, 100);
    else this.#editor.camera = zoom(this.#editor.camera, wheelFactor(event));
  }

  /** For key presses and releases alike. Returns whether the key is one that flies. */
  key(event: KeyboardEvent): boolean {
    this.#isSlow = event.shiftKey;
    this.#held = this.#held.filter((code) => code !== event.code);
    if (!(event.code in FLY_KEYS) || event.ctrlKey || event.metaKey) return false;
    if (event.type === 'keydown') this.#held.push(event.code);
    if (!this.#isMoving) this.#fly(performance.now());
    return true;
  }

  stop(): void {
    this.#held = [];
  }

  #fly(since: number): void {
    this.#isMoving = this.#held.length > 0;
    if (!this.#isMoving) return;
    const codes = this.#held.slice();
    requestAnimationFrame(() => {
      const now = performance.now();
      const { camera } = this.#editor;
      const pace = BASE_SPEED * this.speed * (this.#isSlow ? SLOW : 1) * camera.distance;
      const way = (pace * Math.min(now - since, 250)) / 1000;
      this.#editor.camera = codes.reduce(
        (moved, code) => travel(moved, scale(FLY_KEYS[code], way)),
        camera,
      );
      this.#fly(now);
    });
  }
}
