/** Keys go to the pane under the pointer or, once the focus has moved without it, to the one with the focus. */
import type { Pane } from '../state/panels.svelte';
import type { Workbench } from '../state/workbench';
import { isEnabled, type Command } from './command';
import { isDialogOpen, isTyping, keysOf } from './keys';
import { TypeAhead } from './type-ahead';

/** The keys that reach a pane from outside it. None does harm if it was meant for a field. */
const FROM_OUTSIDE = /^(Ctrl\+.*|Alt\+\d|F\d*|Space|Shift\+A|E|Delete)$/;

const POPUPS = '[role=menu], [role=dialog]';
const SLIDERS = 'input[type=range], [role=separator]';

const paneOf = (target: EventTarget | null): Pane | undefined =>
  target instanceof Element
    ? (target.closest<HTMLElement>('[data-keys]')?.dataset.keys as Pane | undefined)
    : undefined;

/** Whether the browser uses these keys to work this control. */
function works(control: Element, keys: string): boolean {
  if (control.matches('select')) return !keys.startsWith('Ctrl+');
  if (control.matches(SLIDERS)) return /Arrow|Page|Home|End/.test(keys);
  return control.matches('button, input, a, summary') && /^(Space|Enter)$/.test(keys);
}

function reaches({ reach = 'graph' }: Command, target: Element, pane: Pane | undefined): boolean {
  if (reach === 'always' || isDialogOpen()) return reach === 'always';
  if (reach === 'page') return !isTyping(target) && !target.closest('[role=menu]');
  return reach === 'canvases' ? pane !== undefined : reach === pane;
}

/** Enter and Esc finish a line of text, or the keys after them would go on into it. */
function leaveFinishedField({ key, target }: KeyboardEvent): void {
  if (!(target instanceof HTMLInputElement) || !isTyping(target)) return;
  const isKept = target.closest(`dialog, ${POPUPS}, [aria-invalid=true]`);
  if ((key === 'Enter' || key === 'Escape') && !isKept) target.blur();
}

export class KeyRouter {
  readonly #workbench: Workbench;
  readonly #commands: readonly Command[];
  readonly #typeAhead: TypeAhead;
  /** What the pointer is over, until the focus moves without it. */
  #hovered: Pane | 'other' | undefined;
  #lastFocused: Pane = 'graph';
  #isPressed = false;

  constructor(workbench: Workbench, commands: readonly Command[]) {
    this.#workbench = workbench;
    this.#commands = commands;
    this.#typeAhead = new TypeAhead(workbench.panels);
  }

  /** Until the returned function is called. */
  listen(): () => void {
    const stopped = new AbortController();
    const early = { signal: stopped.signal, capture: true };
    window.addEventListener('pointermove', (event) => this.#hover(event), early);
    window.addEventListener('pointerdown', (event) => this.#press(event), early);
    window.addEventListener('pointerup', () => (this.#isPressed = false), early);
    window.addEventListener('focusin', (event) => this.#focus(event), early);
    window.addEventListener('keydown', (event) => this.#typeAhead.hold(event), early);
    window.addEventListener('keydown', (event) => this.#route(event), { signal: stopped.signal });
    return () => stopped.abort();
  }

  #hover({ target }: PointerEvent): void {
    const pane = paneOf(target);
    this.#hovered = pane ?? 'other';
    this.#workbench.panels.activePane = pane ?? this.#lastFocused;
  }

  /** A handle or a number that is dragged takes no focus, and must not leave it where it was. */
  #press(event: PointerEvent): void {
    this.#hover(event);
    this.#isPressed = true;
    const focused = document.activeElement;
    if (this.#hovered === 'other') {
      if (focused instanceof HTMLCanvasElement) focused.blur();
    } else if (
      !(event.target as Element).closest('button, input, select, textarea, label, [tabindex]')
    ) {
      this.#workbench.panels.focusPane();
    }
  }

  #focus({ target }: FocusEvent): void {
    const pane = paneOf(target);
    const isWithPointer =
      this.#isPressed || (target instanceof HTMLCanvasElement && pane === this.#hovered);
    if (!isWithPointer) this.#hovered = undefined;
    if (pane) this.#workbench.panels.activePane = this.#lastFocused = pane;
    this.#typeAhead.deliver(target);
  }

  #paneFor(target: Element, keys: string): Pane | undefined {
    if (isDialogOpen() || isTyping(target) || target.closest(POPUPS)) return undefined;
    const [hovered, focused] = [this.#hovered, paneOf(target)];
    if (hovered && hovered !== 'other') {
      const isAdjusting = focused === hovered && target.matches(SLIDERS) && works(target, keys);
      return isAdjusting ? undefined : hovered;
    }
    if (works(target, keys)) return undefined;
    const isUnclaimed = target === document.body && !hovered;
    return (
      focused ??
      (isUnclaimed || FROM_OUTSIDE.test(keys) ? this.#workbench.panels.activePane : undefined)
    );
  }

  #route(event: KeyboardEvent): void {
    const { target } = event;
    this.#isPressed = false;
    if (event.defaultPrevented || event.isComposing || !event.key || !(target instanceof Element))
      return;
    const workbench = this.#workbench;
    const keys = keysOf(event);
    const pane = this.#paneFor(target, keys);
    leaveFinishedField(event);
    if (pane === 'viewport' && workbench.panels.viewport.key(event)) return event.preventDefault();

    const bound = this.#commands.filter(
      (each) => each.keys?.includes(keys) && reaches(each, target, pane),
    );
    if (bound.length === 0) return;
    // Even with nothing to act on, Ctrl+D must not make a bookmark.
    event.preventDefault();
    // What the command opens hands the focus back here, and a button that had it is not pressed by Space.
    if (pane && (paneOf(target) !== pane || target.matches('button, input')))
      workbench.panels.focusPane();
    // A pane's own meaning for a key comes before the general one.
    const own = bound.filter(({ reach = 'graph' }) => reach === pane);
    const command = [...own, ...bound].find((each) => isEnabled(each, workbench));
    if (command) void workbench.editor.notices.attempt(() => command.run(workbench));
  }
}
