// This declares the modules that Emscripten builds from bindings.cpp, one for each part of the core.
declare module 'hasten-core/*.js' {
  const createCore: import('./engine.js').CreateCore;
  export default createCore;
}
