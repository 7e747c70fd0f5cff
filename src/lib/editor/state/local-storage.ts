/** For small conveniences. Where storage is blocked they are simply forgotten. */

export function readLocal(key: string): string | undefined {
  try {
    return localStorage.getItem(`fieldwork.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeLocal(key: string, value: string | undefined): void {
  try {
    if (value === undefined) localStorage.removeItem(`fieldwork.${key}`);
    else localStorage.setItem(`fieldwork.${key}`, value);
  } catch {
    return;
  }
}
