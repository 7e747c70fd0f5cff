import { sceneOfNodes } from './graphs';

/** For each graph, the times of whole frames as the camera flies. The graphs take turns at each view. */
export async function timeFlight(renderer, graphs, cameras, size, files) {
  const { backend } = renderer;
  const scenes = [];
  for (const nodes of graphs) scenes.push(await sceneOfNodes(nodes, files));
  const [refined, picture] = [renderer.formats, ['rgba8unorm']].map((formats) =>
    backend.createTarget(size, formats),
  );
  const times = scenes.map(() => []);
  for (const [index, camera] of [cameras[0], ...cameras].entries()) {
    for (const [which, scene] of scenes.entries()) {
      await renderer.load({ scene }, 'final');
      await backend.finish();
      const start = performance.now();
      renderer.trace(refined, { camera, size, sample: 0 });
      const shown = { camera, preview: refined, previewSize: size, refined, refinedRows: size[1] };
      await renderer.present(picture, shown, { selected: [], guides: scene.overlays });
      await backend.read(picture, 0, [0, 0], [1, 1]);
      if (index > 0) times[which].push(performance.now() - start);
    }
  }
  return times;
}
