import { readLocal, writeLocal } from './local-storage';

/** A switch that this browser remembers. */
class Preference {
  isOn = $state(false);
  readonly #key: string;

  constructor(key: string, isOnAtFirst: boolean) {
    this.#key = key;
    this.isOn = (readLocal(key) ?? String(isOnAtFirst)) === 'true';
  }

  set(isOn: boolean): void {
    writeLocal(this.#key, String((this.isOn = isOn)));
  }
}

export const preferences = {
  minimap: new Preference('minimap', true),
  thumbnails: new Preference('thumbnails', true),
  guide: new Preference('guide', true),
  /** Spares a slow GPU, or a battery, the samples that smooth edges. */
  draft: new Preference('draft', false),
  /** Some mice scroll as finely as a trackpad, and their owners want the wheel to zoom all the same. */
  trackpadPans: new Preference('trackpad-pans', true),
};
