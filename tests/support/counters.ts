/** Runs in the page before the app, and counts at the browser's own interfaces. */
export function installCounters() {
  const counters = (window.counters = { pipelines: 0, workerMessages: 0, draws: 0 });
  const count = (name, type, ...methods) => {
    for (const method of type ? methods : []) {
      const original = type.prototype[method];
      type.prototype[method] = function (...values) {
        counters[name]++;
        return original.apply(this, values);
      };
    }
  };
  count(
    'pipelines',
    window.GPUDevice,
    'createRenderPipeline',
    'createRenderPipelineAsync',
    'createShaderModule',
  );
  count('pipelines', WebGL2RenderingContext, 'linkProgram', 'compileShader');
  count('draws', window.GPURenderPassEncoder, 'draw');
  count('draws', WebGL2RenderingContext, 'drawArrays');
  count('workerMessages', Worker, 'postMessage');
}
