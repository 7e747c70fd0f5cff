import { messageOf } from '$lib/core/words';

export interface NoticeAction {
  readonly label: string;
  readonly run: () => unknown;
}

export interface Notice {
  readonly actions: readonly NoticeAction[];
  readonly isWork?: true;
  /** It answers nothing that the user did, so it stays out of dialogs. */
  readonly isAside?: true;
  /** It is not about the open project, so it stays when another opens. */
  readonly isGeneral?: true;
  readonly tone: 'info' | 'error';
  readonly text: string;
}

const INFO_MS = 7000;
const MOST_SHOWN = 3;

/** Short messages over the window. An error stays until it is dismissed, pushed out, or its project is left. */
export class Notices {
  shown = $state.raw<readonly Notice[]>([]);

  /** A modal dialog shows them in the page's stead. */
  isHosted = $state(false);

  /** Until the returned function is called. */
  host(): () => void {
    this.isHosted = true;
    return () => (this.isHosted = false);
  }

  info(text: string, action?: NoticeAction): void {
    const notice = this.#add({ tone: 'info', text, actions: action ? [action] : [] });
    setTimeout(() => this.dismiss(notice), (action ? 2 : 1) * INFO_MS);
  }

  /** It stays until it is taken up or dismissed. */
  offer(text: string, ...actions: NoticeAction[]): void {
    this.#add({ tone: 'info', text, actions });
  }

  /** As `offer`, but about Fieldwork itself. */
  announce(text: string, ...actions: NoticeAction[]): void {
    this.#add({ tone: 'info', text, actions, isGeneral: true });
  }

  /** As `announce`, but never in a dialog. */
  mention(text: string, ...actions: NoticeAction[]): void {
    this.#add({ tone: 'info', text, actions, isAside: true, isGeneral: true });
  }

  /** Shows that this work goes on, with a way to cancel it. It then resolves to undefined. */
  async during<T>(
    text: string,
    work: (cancelled: AbortSignal) => Promise<T>,
  ): Promise<T | undefined> {
    const control = new AbortController();
    const actions = [{ label: 'Cancel', run: () => control.abort() }];
    const notice = this.#add({ tone: 'info', text, actions, isWork: true, isGeneral: true });
    try {
      return await work(control.signal);
    } catch (error) {
      if (control.signal.aborted) return undefined;
      throw error;
    } finally {
      this.dismiss(notice);
    }
  }

  error(cause: unknown): void {
    this.#add({ tone: 'error', text: messageOf(cause), actions: [] });
  }

  /** Runs something that the user asked for, and shows why if it fails. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.error(error);
    }
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((each) => each !== notice);
  }

  leaveProject(): void {
    this.shown = this.shown.filter(({ isGeneral }) => isGeneral);
  }

  #add(notice: Notice): Notice {
    this.shown = [...this.shown.filter(({ text }) => text !== notice.text), notice].slice(
      -MOST_SHOWN,
    );
    return notice;
  }
}
