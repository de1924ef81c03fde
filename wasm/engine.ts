// Wraps the WebAssembly core as an Engine, whose `run` never throws. A core that crashes is replaced.
import createCore from 'hasten-core';
import { type Encoded, encode } from './encode.js';
import { messageOf, Refused } from './refusal.js';
import type { Engine } from './types/index.js';

type Core = Awaited<ReturnType<typeof createCore>>;

/**
 * Starts a core without waiting, so that the very next request has one. Emscripten fills in the object that it is
 * given.
 */
function replacement(module: WebAssembly.Module): Core {
  const core: Parameters<typeof createCore>[0] = {
    instantiateWasm(imports, ready) {
      const instance = new WebAssembly.Instance(module, imports);
      ready(instance);
      return instance.exports;
    },
  };
  void createCore(core);
  return core as unknown as Core;
}

/** Starts an engine with memory of its own, from the compiled core. */
export async function startEngine(module: WebAssembly.Module): Promise<Engine> {
  let core: Core | undefined = await new Promise<Core>((resolve, reject) => {
    createCore({
      instantiateWasm(imports, ready) {
        WebAssembly.instantiate(module, imports).then(ready, reject);
        return {};
      },
    }).then(resolve, reject);
  });
  return {
    run(request) {
      let encoded: Encoded;
      try {
        encoded = encode(request);
      } catch (fault) {
        return {
          error: fault instanceof Refused ? fault.problem : { code: 'invalid-input', message: messageOf(fault) },
        };
      }
      try {
        core ??= replacement(module);
        return JSON.parse(core.run(encoded.json, encoded.columns));
      } catch (fault) {
        // The core catches its own refusals, so this was a crash, and its memory can no longer be trusted.
        core = undefined;
        return { error: { code: 'internal', message: `The engine crashed and was replaced: ${messageOf(fault)}.` } };
      }
    },
  };
}
