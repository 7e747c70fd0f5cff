import type { Component } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { LazyComponent } from '$lib/graph/value-type';
import { NOT_LOADED } from './frame/later.svelte';
import type { Notices } from './state/notices.svelte';

const loaded = new SvelteMap<object, unknown>();
const loading = new Set<object>();

/** Undefined until it has loaded, and from then on there at once, so that nothing flickers. */
export function componentOf<Props extends object, Exports extends object>(
  load: LazyComponent<Props, Exports>,
  notices: Notices,
): Component<Props, Exports> | undefined {
  if (!loaded.has(load) && !loading.has(load)) {
    loading.add(load);
    void load()
      .then(
        (module) => loaded.set(load, module.default),
        () => notices.error(NOT_LOADED),
      )
      .finally(() => loading.delete(load));
  }
  return loaded.get(load) as Component<Props, Exports> | undefined;
}
