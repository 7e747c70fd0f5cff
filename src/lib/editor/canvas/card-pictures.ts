import { thumbnailOf } from '../thumbnails/thumbnails';
import type { Editor } from '../state/editor.svelte';
import type { GraphView } from './graph-view';

/** Nothing is drawn during a drag, when the viewport needs the time. */
const REST_MS = 450;

/** Gives the cards in view pictures of their results, one by one, until the returned function is called. */
export function fillPictures(editor: Editor, view: GraphView): () => void {
  let isWanted = true;
  async function fill(): Promise<void> {
    for (const { node, shape } of view.isTiny ? [] : view.cardsInView()) {
      const output = shape === 'node' ? editor.outputsOf(node.id).at(0) : undefined;
      // A value that cannot be drawn has its error shown elsewhere.
      const picture = output && (await thumbnailOf(output, () => isWanted).catch(() => undefined));
      if (!isWanted) return;
      view.showPicture(node.id, picture);
    }
  }
  const timer = setTimeout(() => void fill(), REST_MS);
  return () => {
    isWanted = false;
    clearTimeout(timer);
  };
}
