// This declares the module that Emscripten builds from bindings.cpp.
declare module 'hasten-core' {
  export interface Core {
    run(request: string, columns: { path: string; values: Float64Array }[]): string;
  }
  export default function createCore(options: {
    instantiateWasm(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void): object;
  }): Promise<Core>;
}
