/** Which of the nodes that run only on request have been asked for. A request lasts until the node's arguments change. */

export class Requests {
  /** By id: the key that the node ran with, or undefined until its arguments are ready. */
  readonly #keys = new Map<string, string | undefined>();

  add(id: string): void {
    this.#keys.set(id, undefined);
  }

  delete(id: string): void {
    this.#keys.delete(id);
  }

  has(id: string): boolean {
    return this.#keys.has(id);
  }

  /** Whether the node may run with this key. The first that is offered is the one that was asked for. */
  admit(id: string, key: string): boolean {
    const isAskedFor = this.#keys.has(id) && (this.#keys.get(id) ?? key) === key;
    if (isAskedFor) this.#keys.set(id, key);
    else this.#keys.delete(id);
    return isAskedFor;
  }

  retain(exists: (id: string) => boolean): void {
    for (const id of this.#keys.keys()) if (!exists(id)) this.#keys.delete(id);
  }
}
