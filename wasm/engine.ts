import createCore from 'hasten-core';
import { encode } from './encode.js';
import { problemOf } from './refusal.js';
import type { Engine } from './types/index.js';

/** An engine with memory of its own, from the compiled core. */
export async function startEngine(module: WebAssembly.Module): Promise<Engine> {
  const core = await new Promise<Awaited<ReturnType<typeof createCore>>>((resolve, reject) => {
    createCore({
      instantiateWasm(imports, ready) {
        WebAssembly.instantiate(module, imports).then(ready, reject);
        return {};
      },
    }).then(resolve, reject);
  });
  return {
    run(request) {
      try {
        const { json, columns } = encode(request);
        return JSON.parse(core.run(json, columns));
      } catch (fault) {
        return { error: problemOf(fault) };
      }
    },
  };
}

/** Compiles the core from its address. A `data:` address is decoded here, since a strict policy forbids fetching it. */
export async function compileCore(address: string): Promise<WebAssembly.Module> {
  if (address.startsWith('data:')) {
    const text = atob(address.slice(address.indexOf(',') + 1));
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return WebAssembly.compile(bytes);
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The engine could not be loaded: the server answered ${response.status}.`);
  // Not streamed, because many static hosts send the wrong media type for WebAssembly.
  return WebAssembly.compile(await response.arrayBuffer());
}
