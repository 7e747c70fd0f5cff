/** Keeps what is typed for a palette, a dialog or a field that is still opening, and hands it over. */
import type { Panels } from '../state/panels.svelte';
import { isDialogOpen, isTyping } from './keys';

export class TypeAhead {
  readonly #panels: Panels;
  #text = '';
  #isEntered = false;

  constructor(panels: Panels) {
    this.#panels = panels;
  }

  get #isOpening(): boolean {
    const { picking, wantsFocus, dialog } = this.#panels;
    if (isDialogOpen()) return false;
    const isPaletteDue = picking && !document.activeElement?.closest('[role=dialog]');
    return Boolean(isPaletteDue || wantsFocus || dialog);
  }

  /** A key that it takes goes no further, so it cannot run as a shortcut. */
  hold(event: KeyboardEvent): void {
    const { key } = event;
    if (!this.#isOpening) return this.#clear();
    if (event.ctrlKey || event.metaKey || /^F\d+$/.test(key)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (key === 'Escape') {
      this.#panels.picking = this.#panels.dialog = this.#panels.wantsFocus = undefined;
      this.#clear();
    } else if (key === 'Enter') this.#isEntered = true;
    else if (key === 'Backspace') this.#text = this.#text.slice(0, -1);
    else if (key.length === 1 && !this.#isEntered && !event.repeat) this.#text += key;
  }

  /** For whatever has just taken the focus. */
  deliver(field: EventTarget | null): void {
    if (!isTyping(field) || (!this.#text && !this.#isEntered)) return;
    const [text, isEntered, input] = [this.#text, this.#isEntered, field as HTMLInputElement];
    this.#clear();
    // After the field's own answer to the focus, which may select its text.
    queueMicrotask(() => {
      if (text) input.setRangeText(text, input.selectionStart!, input.selectionEnd!, 'end');
      input.dispatchEvent(new InputEvent('input', { bubbles: true }));
      const enter = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true });
      // And Enter after a list has been filtered.
      if (isEntered) setTimeout(() => input.dispatchEvent(enter));
    });
  }

  #clear(): void {
    this.#text = '';
    this.#isEntered = false;
  }
}
