// This is the package's entry. The core is inlined, so that it loads alike in Node, a bundler and a bare browser.
import address from 'hasten-core.wasm?url';
import { compileCore } from './compile.js';
import { startEngine } from './engine.js';
import type { Engine } from './types/index.js';

export type * from './types/index.js';

let compiled: Promise<WebAssembly.Module> | undefined;

export async function load(): Promise<Engine> {
  compiled ??= compileCore(address);
  return startEngine(await compiled);
}
