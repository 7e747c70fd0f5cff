// watlas looks for its WebAssembly beside its script, which no bundle keeps, and builds its bindings with
// `new Function`, which the site's content security policy forbids. This changes both as it is bundled.
import { readFileSync } from 'node:fs';

const CALL_INTO_WASM = `var invokerFn = function (...values) {
  const destructors = [];
  const self = isClassMethodFunc ? [argTypes[1].toWireType(destructors, this)] : [];
  const wired = argTypes.slice(2).map((type, at) => type.toWireType(destructors, values[at]));
  const result = cppInvokerFunc(cppTargetFunc, ...self, ...wired);
  runDestructors(destructors);
  return returns ? argTypes[0].fromWireType(result) : undefined;
};`;

const CALL_OUT_OF_WASM = `var invokerFunction = function (self, method, destructors, pointer) {
  const values = types.map((type) => {
    const value = type.readValueFromPointer(pointer);
    pointer += type.argPackAdvance;
    return value;
  });
  const result = kind === 1 ? new method(...values) : method.call(...(kind === 0 ? [self] : []), ...values);
  return retType.isVoid ? undefined : emval_returnValue(retType, destructors, result);
};`;

const changesFor = (wasm) => [
  [/if\(ENVIRONMENT_IS_NODE\)\{const\{createRequire\}.*?\}/, ''],
  [/if\(ENVIRONMENT_IS_NODE\)\{const isNode=.*?"environment detection error"\)\}/s, ''],
  [/new URL\("watlas\.wasm",import\.meta\.url\)\.href/, '""'],
  [
    /await instantiateAsync\(wasmBinary,wasmBinaryFile,info\)/,
    `await WebAssembly.instantiate(Uint8Array.from(atob("${wasm}"), (each) => each.charCodeAt(0)), info)`,
  ],
  [/var invokerFn=new Function\(.*?;/, CALL_INTO_WASM],
  [/var invokerFunction=new Function\(.*?;/, CALL_OUT_OF_WASM],
];

export const adaptWatlas = () => ({
  name: 'adapt-watlas',
  enforce: 'pre',
  config: () => ({ optimizeDeps: { exclude: ['watlas'] } }),
  load(id) {
    const [stem] = /^.*\/watlas\/dist\/watlas(?=\.js(\?|$))/.exec(id) ?? [];
    if (!stem) return undefined;
    return changesFor(readFileSync(`${stem}.wasm`, 'base64')).reduce(
      (code, [pattern, replacement]) => {
        if (!pattern.test(code)) throw new Error(`This version of watlas has no ${pattern}.`);
        return code.replace(pattern, () => replacement);
      },
      readFileSync(`${stem}.js`, 'utf8'),
    );
  },
});
