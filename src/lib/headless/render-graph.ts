/** The browser's half of `fieldwork render`. */
import { fromBase64, toBase64 } from '$lib/core/base64';
import { messageOf } from '$lib/core/words';
import { Engine } from '$lib/engine/engine';
import { reportOn, type Report } from '$lib/engine/report';
import { cameraOf, findViewer, sceneOf, VIEWER_TYPE } from '$lib/engine/shown-scene';
import { createWorkerPool } from '$lib/engine/worker-pool';
import type { BackendName, Size } from '$lib/gpu/backend';
import { requestAdapter } from '$lib/gpu/device';
import { parseGraph } from '$lib/graph/file-format';
import { takePicture } from '$lib/render/take-picture';
import { DEFAULT_CAMERA } from '$lib/scene/camera';
import { frameScene } from '$lib/scene/scene';
import { registry } from '$nodes/registry';
import { startWorker } from '$nodes/start-worker';

export interface HeadlessRequest {
  readonly graph: string;
  readonly size: Size;
  readonly samples: number;
  readonly mode: 'shaded' | 'traced' | 'beside';
  readonly backend?: BackendName;
}

type HeadlessResult =
  { error: string } | { png: string; frameMs: number; backend: BackendName; report: Report };

async function read(path: string): Promise<Uint8Array | undefined> {
  const text = await window.readFileAsBase64(path);
  return text === undefined ? undefined : fromBase64(text);
}

async function render({
  graph,
  size,
  samples,
  mode,
  backend: wanted,
}: HeadlessRequest): Promise<HeadlessResult> {
  const document = parseGraph(graph);
  const viewer = findViewer(document);
  if (!viewer)
    throw new Error(`The graph has no ${VIEWER_TYPE} node, so there is nothing to draw.`);
  const engine = new Engine({
    registry,
    files: { read, fingerprint: (path) => path },
    runHeavy: createWorkerPool(startWorker),
    awaitsRequests: true,
  });
  window.showProgress('Evaluating');
  const states = await engine.evaluate(document);
  const report = reportOn(document, states);
  const scene = sceneOf(states.get(viewer.id))!;
  const aspect = size[0] / size[1] / (mode === 'beside' ? 3 : 1);
  const camera = cameraOf(scene, states) ?? frameScene(DEFAULT_CAMERA, scene, aspect);
  const { png, ...figures } = await takePicture(
    { scene, camera, size, look: { mode } },
    samples,
    wanted,
    (done, stage) => window.showProgress(`${stage}, ${Math.round(100 * done)}%`),
  );
  return { png: toBase64(png), ...figures, report };
}

export const headless = {
  hasAdapter: async (): Promise<boolean> => Boolean(await requestAdapter()),
  render: (request: HeadlessRequest): Promise<HeadlessResult> =>
    render(request).catch((error: unknown) => ({ error: messageOf(error) })),
};

declare global {
  interface Window {
    fieldwork?: typeof headless;
    /** The command line provides these two. */
    readFileAsBase64(path: string): Promise<string | undefined>;
    showProgress(text: string): void;
  }
}
