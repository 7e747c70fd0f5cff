declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  export default function createDecoder(options: {
    wasmBinary: ArrayBuffer;
    locateFile: () => string;
  }): Promise<unknown>;
}

declare module '*?url&inline' {
  const address: string;
  export default address;
}
