/** The names of keys, and who has first claim on them. */
const isMac = (): boolean => /Mac|iPhone|iPad/.test(navigator.platform);

const MAC_SIGNS: Readonly<Record<string, string>> = {
  Ctrl: '⌘',
  Shift: '⇧',
  Alt: '⌥',
  Delete: '⌫',
};
const SIGNS: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  NumpadDecimal: 'Num .',
};

/** As this machine's keyboard names them. */
export function formatKeys(keys: string): string {
  const parts = keys
    .split('+')
    .map(
      (part) =>
        SIGNS[part] ?? (isMac() ? MAC_SIGNS[part] : undefined) ?? part.replace('Numpad', 'Num '),
    );
  return parts.join(isMac() ? '' : '+');
}

/** A letter goes by what the key types or, where that is no Latin letter, by its place. */
function nameOf({ key, code, altKey }: KeyboardEvent): string {
  if (/^Numpad(\d|Decimal)$/.test(code)) return code;
  // On a Mac, Alt and a digit type a sign.
  if (altKey && code.startsWith('Digit')) return code.slice(-1);
  if (key.length !== 1) return key;
  if (code.startsWith('Key') && key > '~') return code.slice(-1);
  return key === ' ' ? 'Space' : key.toUpperCase();
}

export function keysOf(event: KeyboardEvent): string {
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  const name = nameOf(event);
  const isSign = /^[^A-Z]$/.test(name);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && !isSign && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.matches('textarea, input:is(:not([type]), [type=text], [type=search], [type=number])');

/** Asked of the page, since the focus leaves a dialog when the button that had it goes away. */
export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;
