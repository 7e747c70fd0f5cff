/** What a feature adds to the product besides its nodes and its kinds of field. */
import { importers, type Importer } from '$lib/graph/importers';
import { installParameterKinds, type ParameterKinds } from '$lib/graph/parameter-kinds';
import type { SocketType, SocketValues } from '$lib/graph/sockets';
import type { ValueType } from '$lib/graph/value-type';
import { installValueTypes } from '$lib/graph/value-types';
import { featurePasses, type FeaturePass } from '$lib/render/feature-passes';
import type { Example } from './example';
import type { NodeSetups } from './new-nodes';
import type { PlaneUse } from './planes/plane-use';
import type { Editor } from './state/editor.svelte';
import type { Shelf } from './viewport/building/shelf-item';
import type { ViewportToolType } from './viewport/tool';

/** A heading in the palette. */
export interface Category {
  readonly heading: string;
  /** A whole number. The most used comes first. */
  readonly order: number;
  /** Types in their order of use, with spaces between. A family stands for all its types that are named nowhere. */
  readonly nodes: string;
}

export interface Feature {
  /** The colour of each family of nodes that it brings, as `#rrggbb`. */
  readonly families: Readonly<Record<string, string>>;
  readonly categories?: readonly Category[];
  readonly valueTypes: { readonly [Type in SocketType]?: ValueType<SocketValues[Type]> };
  readonly parameterKinds?: ParameterKinds;
  readonly importers?: readonly Importer[];
  readonly passes?: readonly FeaturePass[];
  readonly viewportTools?: readonly ViewportToolType[];
  /** What it puts on the viewport's shelf, and in the bar over a selection. */
  readonly shelf?: () => Promise<{ default: Shelf }>;
  readonly newNodes?: NodeSetups;
  /** Has its say once the node of a dropped file has run. */
  readonly afterImport?: (editor: Editor, id: string) => Promise<void>;
  readonly planeUse?: () => Promise<PlaneUse>;
  readonly examples: readonly Example[];
}

/** A feature's `feature.ts` exports this by default. */
export const defineFeature = (feature: Feature): Feature => feature;

const installed: Feature[] = [];

export const features: readonly Feature[] = installed;

export function installFeature(feature: Feature): void {
  installed.push(feature);
  installValueTypes(feature.valueTypes);
  installParameterKinds(feature.parameterKinds ?? {});
  importers.push(...(feature.importers ?? []));
  featurePasses.push(...(feature.passes ?? []));
}
