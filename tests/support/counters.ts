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
  // What the GPU holds: each is counted up as it is made, and down as it is let go.
  counters.held = 0;
  const hold = (change, type, ...methods) => {
    for (const method of type ? methods : []) {
      const original = type.prototype[method];
      type.prototype[method] = function (...values) {
        if (change > 0 || values[0] !== null) counters.held += change;
        return original.apply(this, values);
      };
    }
  };
  const things = ['Texture', 'Buffer', 'Framebuffer', 'Renderbuffer', 'VertexArray'];
  hold(1, WebGL2RenderingContext, ...things.map((thing) => `create${thing}`));
  hold(-1, WebGL2RenderingContext, ...things.map((thing) => `delete${thing}`));
  hold(1, window.GPUDevice, 'createTexture', 'createBuffer');
  for (const type of [window.GPUTexture, window.GPUBuffer]) hold(-1, type, 'destroy');
  count('workerMessages', Worker, 'postMessage');
}
