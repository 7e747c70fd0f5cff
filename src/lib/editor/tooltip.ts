/** A control's name and keys, shown when it is pointed at or reached by the keyboard. */
import type { Attachment } from 'svelte/attachments';
import { clamp } from '$lib/core/geometry';
import { formatKeys } from './commands/keys';

export interface Tip {
  readonly label: string;
  /** Like `Ctrl+Z`. */
  readonly keys?: string;
  /** A few words more, on a line of their own. */
  readonly hint?: string;
}

const DELAY_MS = 250;
/** For this long after one tip, the next shows at once, so that a toolbar can be read along. */
const WARM_MS = 500;
const GAP = 7;

let shown: { owner: HTMLElement; popup: HTMLElement } | undefined;
let hiddenAt = -Infinity;

function hide(): void {
  if (!shown) return;
  shown.owner.removeAttribute('aria-describedby');
  shown.popup.remove();
  shown = undefined;
  hiddenAt = performance.now();
}

function show(owner: HTMLElement, { label, keys, hint }: Tip): void {
  hide();
  const popup = Object.assign(document.createElement('div'), { id: 'tip', className: 'popup tip' });
  popup.setAttribute('role', 'tooltip');
  const parts = { span: label, kbd: keys && formatKeys(keys), small: hint };
  for (const [tag, textContent] of Object.entries(parts))
    if (textContent) popup.append(Object.assign(document.createElement(tag), { textContent }));
  // A modal dialog covers all that is outside it.
  (owner.closest('dialog') ?? document.body).append(popup);
  owner.setAttribute('aria-describedby', popup.id);
  shown = { owner, popup };

  const { left, right, top, bottom } = owner.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = popup;
  const fitsBelow = bottom + height + 2 * GAP < innerHeight;
  popup.style.left = `${clamp((left + right - width) / 2, GAP, innerWidth - width - GAP)}px`;
  popup.style.top = `${fitsBelow ? bottom + GAP : top - height - GAP}px`;
}

/** For `{@attach tooltip({ label })}`. */
export const tooltip =
  (tip: Tip): Attachment<HTMLElement> =>
  (owner) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function leave(): void {
      clearTimeout(timer);
      if (shown?.owner === owner) hide();
    }
    function onpointerenter({ pointerType, buttons }: PointerEvent): void {
      if (pointerType === 'touch' || buttons !== 0) return;
      const isWarm = shown ?? performance.now() - hiddenAt < WARM_MS;
      timer = setTimeout(() => show(owner, tip), isWarm ? 0 : DELAY_MS);
    }
    const listening = new AbortController();
    const options = { signal: listening.signal };
    owner.addEventListener('pointerenter', onpointerenter, options);
    owner.addEventListener(
      'focus',
      () => owner.matches(':focus-visible') && show(owner, tip),
      options,
    );
    for (const type of ['pointerleave', 'pointerdown', 'blur'])
      owner.addEventListener(type, leave, options);
    addEventListener('keydown', leave, { ...options, capture: true });
    return () => {
      listening.abort();
      leave();
    };
  };
