/** Every pass in the order that it runs, and when it is needed. */
import { hasTriangles } from '$lib/scene/scene';
import { passesIn } from './feature-passes';
import { isMapped } from './mesh-layer';
import type { OverlayPassType } from './overlay-pass';
import { ComparisonPass } from './passes/comparison';
import { EdgePass } from './passes/edges';
import { GuidePass } from './passes/guides';
import { MeshPass } from './passes/meshes';
import { PicturePass } from './passes/picture';
import { RealTimePass } from './passes/real-time';
import { SelectionPass } from './passes/selection';
import type { ScenePassType } from './scene-pass';
import { drawsRealTime, tracesPaths } from './view';

export const scenePasses = (): ScenePassType[] => [
  { isNeeded: ({ look }) => look.mode === 'beside', create: (gpu) => new ComparisonPass(gpu) },
  ...passesIn('before-meshes'),
  {
    isNeeded: ({ scene, look, stage }) =>
      drawsRealTime(look) && scene.meshes.length > 0 && stage.section !== undefined,
    create: async (gpu) => new (await import('./passes/caps')).CapPass(gpu),
  },
  {
    isNeeded: ({ scene, look }) => drawsRealTime(look) && scene.meshes.some(isMapped),
    create: async (gpu) => new (await import('./passes/mapped-meshes')).MappedMeshPass(gpu),
  },
  {
    isNeeded: ({ scene, look }) => drawsRealTime(look) && hasTriangles(scene),
    create: (gpu) => new MeshPass(gpu),
  },
  ...passesIn('after-meshes'),
  {
    // Paths, and light that a pass gathers from samples, improve in every pixel.
    isNeeded: ({ look, ownShading, hasSlowStart }) =>
      !tracesPaths(look) && !ownShading && !hasSlowStart,
    create: (gpu) => new EdgePass(gpu),
  },
  { isNeeded: ({ look }) => drawsRealTime(look), create: (gpu) => new RealTimePass(gpu) },
  {
    isNeeded: ({ look }) => tracesPaths(look),
    create: async (gpu) => new (await import('./passes/paths')).PathPass(gpu),
  },
];

export const overlayPasses = (): OverlayPassType[] => [
  { isNeeded: () => true, create: (gpu) => new PicturePass(gpu) },
  ...passesIn('under-guides'),
  {
    isNeeded: ({ decor, pickable }) => pickable.maskOf(decor.selected) !== undefined,
    create: async (gpu) => new (await import('./passes/ghost')).GhostPass(gpu),
  },
  {
    isNeeded: ({ decor, pickable }) => pickable.maskOf(decor.selected) !== undefined,
    create: (gpu) => new SelectionPass(gpu),
  },
  { isNeeded: ({ decor }) => decor.guides.length > 0, create: (gpu) => new GuidePass(gpu) },
];
