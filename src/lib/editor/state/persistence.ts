/** Whether the browser may delete what is stored, and telling the user so. */
import { readLocal, writeLocal } from './local-storage';
import type { NoticeAction, Notices } from './notices.svelte';

export const STORAGE_RISK =
  'This browser may delete your projects when its disk is full, and Safari does so after seven days of use without a visit here.';

/** A page that is not served securely cannot ask. */
export const canAskToPersist = (): boolean => navigator.storage?.persist !== undefined;

export const isPersistent = async (): Promise<boolean> =>
  (await navigator.storage?.persisted?.().catch(() => false)) ?? false;

/** Firefox puts up a prompt that gives no reason, so only a button that gives one may call this. */
export async function askToPersist(notices: Notices, backUp: NoticeAction): Promise<void> {
  if (await navigator.storage.persist().catch(() => false))
    return notices.info('The browser has promised to keep your projects.');
  notices.announce(
    'The browser would not promise to keep your projects. A backup file restores them all.',
    backUp,
  );
}

/** Call once there is something to lose. */
export async function warnOnceOfLoss(notices: Notices, backUp: NoticeAction): Promise<void> {
  if ((await isPersistent()) || readLocal('warnedOfLoss')) return;
  writeLocal('warnedOfLoss', 'true');
  const ask = { label: 'Ask it to keep them', run: () => askToPersist(notices, backUp) };
  notices.mention(STORAGE_RISK, ...(canAskToPersist() ? [ask] : []), backUp);
}
