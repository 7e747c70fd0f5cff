/** Four samples as the viewport draws them, and how many pixels the later ones found another distance for. */
export async function refine(renderer, view, maySkipSmooth) {
  const { backend } = renderer;
  const { camera, size } = view;
  await renderer.load(view, 'final');
  const refined = backend.createTarget(size, renderer.formats);
  const infos = [];
  for (let sample = 0; sample < 4; sample++) {
    renderer.trace(refined, { camera, size, sample, maySkipSmooth });
    infos.push(await backend.read(refined, 1, [0, 0], size));
  }
  const picture = backend.createTarget(size, ['rgba8unorm']);
  const shown = { camera, preview: refined, previewSize: size, refined, refinedRows: size[1] };
  await renderer.present(picture, shown);
  return {
    data: new Uint8Array((await backend.read(picture, 0, [0, 0], size)).buffer),
    width: size[0],
    height: size[1],
    channels: 4,
    retraced: infos[0].filter((word, at) => word !== infos[3][at]).length,
  };
}
