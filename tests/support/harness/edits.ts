/** Times edits through the real engine and viewport, from the edit to the next picture on the canvas. */
import { Engine } from '$lib/engine/engine';
import { sceneOf } from '$lib/engine/shown-scene';
import { createBackend } from '$lib/gpu/create-backend';
import { Viewport } from '$lib/render/viewport';
import { registry } from '$nodes/registry';

let viewport;
let onStatus;

/** For each document after the first: the time to its picture, and the longest that the page stood still. */
export async function timeEdits(documents, camera, size) {
  viewport ??= new Viewport(
    await createBackend(document.body.appendChild(document.createElement('canvas'))),
    (status) => onStatus(status),
  );
  const engine = new Engine({ registry, files: {} });
  const results = [];
  for (const [index, graph] of documents.entries()) {
    let [stall, last] = [0, performance.now()];
    const tick = () =>
      ([stall, last] = [Math.max(stall, performance.now() - last), performance.now()]);
    const timer = setInterval(tick, 1);
    const start = performance.now();
    await engine.evaluate(graph);
    await new Promise((resolve, reject) => {
      onStatus = ({ phase, error }) =>
        error
          ? reject(new Error(error))
          : phase === (index === 0 ? 'done' : 'preview') && resolve();
      viewport.show({ scene: sceneOf(engine.states.get('viewer')), camera, size });
    });
    clearInterval(timer);
    results.push({ ms: performance.now() - start, stall });
  }
  return results.slice(1);
}
