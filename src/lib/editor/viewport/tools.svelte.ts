import { SHADED, type Look } from '$lib/render/view';
import type { Tool } from './gizmo/drags';

/** How the viewport is being used. None of it belongs to the document. */
export class Tools {
  gizmo = $state<Tool>('move');
  snaps = $state(false);
  mode = $state<Exclude<Look['mode'], 'compare'>>('shaded');
  sliceAxis = $state<0 | 1 | 2>(2);
  sliceShare = $state(0.5);

  readonly look: Look = $derived.by(() => {
    if (this.mode === 'slice')
      return { mode: 'slice', axis: this.sliceAxis, share: this.sliceShare };
    return this.mode === 'shaded' ? SHADED : { mode: this.mode };
  });

  toggleMode(mode: Tools['mode']): void {
    this.mode = this.mode === mode ? 'shaded' : mode;
  }
}
