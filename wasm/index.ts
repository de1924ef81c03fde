// This is the package's entry. The core is inlined, so that it loads alike in Node, a bundler and a bare browser.
import createLives from 'hasten-core/lives.js';
import lives from 'hasten-core/lives.wasm?url';
import createOthers from 'hasten-core/others.js';
import others from 'hasten-core/others.wasm?url';
import { compileCore } from './compile.js';
import { joined, startEngine } from './engine.js';
import type { Engine } from './types/index.js';

export type * from './types/index.js';

let compiled: Promise<WebAssembly.Module[]> | undefined;

export async function load(): Promise<Engine> {
  compiled ??= Promise.all([lives, others].map(compileCore));
  const modules = await compiled;
  return joined({
    lives: await startEngine(createLives, modules[0]),
    others: await startEngine(createOthers, modules[1]),
  });
}
