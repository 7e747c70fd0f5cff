// `Stage` and its parts are declared in src/lib/render/stage.ts.
var<uniform> stage: Stage;
