/** Moves the camera by pointer and keys. */
import { clamp, scale, type Vector } from '$lib/core/geometry';
import { lookFrom, type AxisView } from '$lib/scene/axis-views';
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
const RIGHT_BUTTON = 2;

export class Navigation {
  /** In flight a drag turns the head and the wheel sets the speed. The keys also work while the right button is held. */
  isFlying = $state(false);
  speed = $state(1);
  readonly #editor: Editor;
  #held: string[] = [];
  #isSlow = false;
  #isMoving = false;
  #isRightHeld = false;
  /** Keys have flown since the button went down, so its drag turns the head and its release is no click. */
  #hasFlown = false;
  /** The view is orthographic only because it is along an axis, and turning it brings perspective back. */
  #isBrieflyOrthographic = false;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get hasFlown(): boolean {
    return this.#hasFlown;
  }

  lookFrom(view: AxisView): void {
    const { camera } = this.#editor;
    this.isFlying = false;
    this.#isBrieflyOrthographic ||= !camera.isOrthographic;
    this.#editor.camera = { ...lookFrom(camera, view), isOrthographic: true };
  }

  toggleOrthographic(): void {
    this.#setOrthographic(!this.#editor.camera.isOrthographic);
    this.isFlying = false;
  }

  toggleFlying(): void {
    this.isFlying = !this.isFlying;
    if (this.isFlying) this.#setOrthographic(false);
  }

  #setOrthographic(isOn: boolean): void {
    const { camera } = this.#editor;
    this.#isBrieflyOrthographic = false;
    if (isOn !== Boolean(camera.isOrthographic))
      this.#editor.camera = { ...camera, isOrthographic: isOn || undefined };
  }

  /** For every press and release of a button, whoever takes its drag. */
  button({ type, buttons }: PointerEvent): void {
    this.#isRightHeld = (buttons & RIGHT_BUTTON) !== 0;
    if (type === 'pointerdown') this.#hasFlown = false;
    if (!this.#isRightHeld && !this.isFlying) this.#held = [];
  }

  /** By the way that the pointer has gone. */
  turn(rightward: number, downward: number): void {
    if (this.#isBrieflyOrthographic) this.#setOrthographic(false);
    const [turn, rate] =
      this.isFlying || this.#hasFlown
        ? [lookAround, DEGREES_PER_PIXEL.look]
        : [orbit, DEGREES_PER_PIXEL.orbit];
    this.#editor.camera = turn(this.#editor.camera, -rate * rightward, rate * downward);
  }

  drag(start: PointerEvent, height: number): DragHandlers {
    const pans = start.button !== 0 || (start.shiftKey && !this.isFlying);
    return {
      move: (_, rightward, downward) => {
        if (!pans || (this.#hasFlown && this.#isRightHeld)) this.turn(rightward, downward);
        else this.#editor.camera = pan(this.#editor.camera, rightward / height, downward / height);
      },
      pinch: (_, rightward, downward, spread) => {
        const panned = pan(this.#editor.camera, rightward / height, downward / height);
        this.#editor.camera = zoom(panned, 1 / spread);
      },
    };
  }

  wheel(event: WheelEvent): void {
    if (this.isFlying || (this.#isRightHeld && this.#hasFlown))
      this.speed = clamp(this.speed / wheelFactor(event), 0.01, 100);
    else this.#editor.camera = zoom(this.#editor.camera, wheelFactor(event));
  }

  /** For key presses and releases alike. Returns whether the key is one that flies. */
  key(event: KeyboardEvent): boolean {
    this.#isSlow = event.shiftKey;
    this.#held = this.#held.filter((code) => code !== event.code);
    const canFly = (this.isFlying || this.#isRightHeld) && !event.ctrlKey && !event.metaKey;
    if (!canFly || !(event.code in FLY_KEYS) || event.type !== 'keydown') return false;
    this.#held.push(event.code);
    this.#hasFlown = this.#isRightHeld;
    this.#setOrthographic(false);
    if (!this.#isMoving) this.#fly(performance.now());
    return true;
  }

  stop(): void {
    this.#isRightHeld = false;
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
