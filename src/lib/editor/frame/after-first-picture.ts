/** What the first picture does not need. They load together, so one never waits for another. */
export { default as NodeInspector } from '../inspector/NodeInspector.svelte';
export { default as Legends } from '../legends/Legends.svelte';
export { default as Palette } from '../palette/Palette.svelte';
export { nodeChoices } from '../palette/node-choices';
export { sourceChoices, targetChoices } from '../palette/wire-choices';
export { default as CornerLabels } from '../octree/CornerLabels.svelte';
export { default as Building } from '../viewport/building/Building.svelte';
export { default as OpenMenu } from './OpenMenu.svelte';
export { default as AxisWidget } from '../viewport/AxisWidget.svelte';
export { default as SectionBar } from '../viewport/SectionBar.svelte';
export { default as Outliner } from '../outliner/Outliner.svelte';
