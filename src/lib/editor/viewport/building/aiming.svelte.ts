/** Leads the pointer through the aims of whatever was taken from the shelf. */
import type { DragHandlers } from '../../drag';
import type { Editor } from '../../state/editor.svelte';
import type { Aim, ShelfItem, Spot } from './shelf-item';

export type Pointing = Pick<MouseEvent, 'clientX' | 'clientY'> &
  Partial<Pick<MouseEvent, 'ctrlKey' | 'metaKey' | 'shiftKey'>>;

export class Aiming {
  /** Where the pointer is, while it aims. */
  hover = $state.raw<{ spot: Spot; pointing: Pointing }>();
  #item = $state.raw<ShelfItem>();
  readonly #editor: Editor;
  readonly #spotAt: (pointing: Pointing) => Promise<Spot>;
  /** Finding a spot may wait for the GPU, and clicks must still happen in their order. */
  #queue = Promise.resolve();
  #unseen: Pointing | undefined;

  constructor(editor: Editor, spotAt: (pointing: Pointing) => Promise<Spot>) {
    this.#editor = editor;
    this.#spotAt = spotAt;
  }

  get item(): ShelfItem | undefined {
    return this.#editor.aim && this.#item;
  }

  take(item: ShelfItem): void {
    this.#item = item;
    this.hover = undefined;
    this.#editor.aim = item.start(this.#editor);
  }

  stop(): void {
    this.#editor.aim = this.#item = this.hover = undefined;
  }

  /** Of several moves that come while a spot is being found, only the last counts. */
  look(pointing: Pointing): void {
    const isWaiting = this.#unseen !== undefined;
    this.#unseen = pointing;
    if (isWaiting) return;
    this.#enqueue(async () => {
      const latest = this.#unseen!;
      this.#unseen = undefined;
      this.hover = this.#editor.aim && { spot: await this.#spotAt(latest), pointing: latest };
    });
  }

  /** With Shift, the last click leaves the item in hand. */
  click(pointing: Pointing): void {
    this.#step(
      pointing,
      (aim, spot) =>
        aim.click(spot) ?? (pointing.shiftKey ? this.#item?.start(this.#editor) : undefined),
    );
  }

  /** `looking` takes a drag that the aim has no use for, and any with Alt. */
  press(start: PointerEvent, looking: DragHandlers): DragHandlers {
    if (start.altKey || !this.#editor.aim?.drag)
      return { ...looking, end: (event, hasMoved) => hasMoved || this.click(event) };
    let hasBegun = false;
    return {
      pinch: looking.pinch,
      move: () => {
        if (!hasBegun) this.#step(start, (aim, spot) => aim.drag?.(spot));
        hasBegun = true;
      },
      end: (event) => this.click(event),
      cancel: () => this.stop(),
    };
  }

  #step(pointing: Pointing, next: (aim: Aim, spot: Spot) => Aim | void): void {
    this.#enqueue(async () => {
      const spot = await this.#spotAt(pointing);
      const { aim } = this.#editor;
      if (!aim) return;
      this.#editor.aim = next(aim, spot) ?? undefined;
      if (this.#editor.aim) this.hover = { spot, pointing };
      else this.stop();
    });
  }

  #enqueue(work: () => Promise<void>): void {
    this.#queue = this.#queue.then(() => this.#editor.notices.attempt(work));
  }
}
