// Gives the page its way to the engine, which runs only in workers so that typing is never held up. There are two
// pools, `quick` and `bulk`. What a worker can be asked is in serve.ts.

import { proxy, type Remote, wrap } from 'comlink';
import lives from 'hasten-core/lives.wasm?url';
import others from 'hasten-core/others.wasm?url';
import { compileCore } from '../../../wasm/compile.ts';
import { type Part, partOf } from '../../../wasm/parts.ts';
import { accepted } from '../../../wasm/refusal.ts';
import type { Refusal, Request, Result } from '../../../wasm/types/index.ts';
import { Pool, type PooledWorker } from './pool.ts';
import type { Needs, WorkerApi } from './serve.ts';
import { type Shared, shareOut } from './share-out.ts';

export type Api = Remote<WorkerApi>;

// Each worker has an engine with memory of its own, so their number is limited.
const MOST_WORKERS = 16;

const ADDRESSES: Record<Part, string> = { lives, others };
const compiled: Partial<Record<Part, Promise<WebAssembly.Module>>> = {};
let unsupported = (): void => {};

/** Each part of the core is compiled once, and handed to every worker that needs it. */
function core(part: Part): Promise<WebAssembly.Module> {
  compiled[part] ??= compileCore(ADDRESSES[part]).catch((fault: unknown) => {
    compiled[part] = undefined;
    if (fault instanceof WebAssembly.CompileError) unsupported();
    throw fault;
  });
  return compiled[part];
}

/** Starts to fetch the part of the core that a tool needs. If that fails, its first job says so. */
export function expectTool(tool: string): void {
  core(partOf(tool)).catch(() => {});
}

/** Says what to do if the browser cannot compile the core. */
export function whenUnsupported(tell: () => void): void {
  unsupported = tell;
}

let EngineWorker: new () => Worker;

/** This must be called before any work. The app supplies the script, since it holds the tools' solvers. */
export function setWorkerScript(worker: new () => Worker): void {
  EngineWorker = worker;
}

let expected: Needs | undefined;

/** Has each new worker fetch a study's solver while the core is still on its way. */
export function expectStudy(needs: Needs): void {
  expected = needs;
  expectTool(needs.tool);
}

async function spawn(): Promise<PooledWorker<Api>> {
  const worker = new EngineWorker();
  const api = wrap<WorkerApi>(worker);
  let crash = (): void => {};
  const crashed = new Promise<never>((_, reject) => {
    crash = () => {
      worker.terminate();
      reject(new Error('The calculation stopped unexpectedly.'));
    };
  });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    crash();
  });
  // A worker that the browser kills fires no event. It holds this lock while it lives, so getting the lock means that
  // it has crashed.
  const lock = `hasten-worker-${Math.random()}`;
  // A page that runs from the disk can pass a module straight to its worker, but not as the answer to a call.
  const send = async (part: Part): Promise<void> => api.receive(part, await core(part));
  const locked = await Promise.race([crashed, api.start(proxy(send), lock, expected)]);
  if (locked) navigator.locks.request(lock, crash).catch(crash);
  return { api, crashed, stop: () => worker.terminate() };
}

/** This pool answers keystrokes, and so never waits behind a grid or a simulation. */
export const quick = new Pool(1, spawn);
/** This pool shares long work among the processor's cores. */
export const bulk = new Pool(Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS), spawn);

/** Shares a long job over the bulk pool, and holds it back while a keystroke is being answered. */
export function inBulk<Part>(signal: AbortSignal, job: Shared<Api, Part>): Promise<void> {
  return shareOut(bulk, { ...job, giveWayTo: quick }, signal);
}

export async function runAll<R extends Request>(api: Api, requests: R[]): Promise<(Result<R> | Refusal)[]> {
  return (await api.run(requests)) as (Result<R> | Refusal)[];
}

/** Runs one request, and throws if it is refused. */
export async function run<R extends Request>(api: Api, request: R): Promise<Result<R>> {
  return accepted((await runAll(api, [request]))[0]);
}
