// Wraps the WebAssembly core as an Engine, whose `run` never throws. A core that crashes is replaced.
import { type Encoded, encode } from './encode.js';
import { type Part, partOf } from './parts.js';
import { isRecord, messageOf, Refused } from './refusal.js';
import type { Engine } from './types/index.js';

interface Core {
  run(request: string, columns: { path: string; values: Float64Array }[]): string;
}

/** This is Emscripten's script for one part of the core. */
export type CreateCore = (options: {
  instantiateWasm(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void): object;
}) => Promise<Core>;

/**
 * Starts a core without waiting, so that the very next request has one. Emscripten fills in the object that it is
 * given.
 */
function replacement(createCore: CreateCore, module: WebAssembly.Module): Core {
  const core: Parameters<CreateCore>[0] = {
    instantiateWasm(imports, ready) {
      const instance = new WebAssembly.Instance(module, imports);
      ready(instance);
      return instance.exports;
    },
  };
  void createCore(core);
  return core as unknown as Core;
}

/** Starts an engine with memory of its own, from one compiled part of the core. */
export async function startEngine(createCore: CreateCore, module: WebAssembly.Module): Promise<Engine> {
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
        core ??= replacement(createCore, module);
        return JSON.parse(core.run(encoded.json, encoded.columns));
      } catch (fault) {
        // The core catches its own refusals, so this was a crash, and its memory can no longer be trusted.
        core = undefined;
        return { error: { code: 'internal', message: `The engine crashed and was replaced: ${messageOf(fault)}.` } };
      }
    },
  };
}

export const partFor = (request: unknown): Part => partOf(isRecord(request) ? request.tool : undefined);

/** Joins the parts as one engine. A part must have been started before a request needs it. */
export function joined(parts: Partial<Record<Part, Engine>>): Engine {
  return {
    run: (request) =>
      parts[partFor(request)]?.run(request) ?? {
        error: { code: 'internal', message: 'This part of the engine was not started.' },
      },
  };
}
