// This is the worker's side of workers/engine.ts: everything that the page can ask of a worker, exposed by comlink.
import { expose } from 'comlink';
import { joined, partFor, startEngine } from '../../../wasm/engine.ts';
import { type Part, partOf } from '../../../wasm/parts.ts';
import { problemOf } from '../../../wasm/refusal.ts';
import type { Engine, Refusal, Request, Result } from '../../../wasm/types/index.ts';
import type { Study } from '../study/format.ts';
import type { Survey } from '../tables/survey.ts';
import type { Source } from '../tables/types.ts';

/** This is enough of a study to tell which code will solve it. */
export interface Needs {
  tool: string;
  readsTable: boolean;
}

type LoadSolver<Effort> = (needs: Needs) => Promise<(engine: Engine, study: Study, effort: Effort) => unknown>;

let loadSolver: LoadSolver<never>;
let askFor: (part: Part) => Promise<void>;
const modules = {} as Record<Part, WebAssembly.Module>;
const starting: Partial<Record<Part, Promise<void>>> = {};
const parts: Partial<Record<Part, Engine>> = {};
const engine = joined(parts);
let table: Source | undefined;

function startPart(part: Part): Promise<void> {
  const script = part === 'lives' ? () => import('hasten-core/lives.js') : () => import('hasten-core/others.js');
  starting[part] ??= Promise.all([script(), askFor(part)])
    .then(async ([created]) => {
      parts[part] = await startEngine(created.default, modules[part]);
    })
    .catch((fault: unknown) => {
      starting[part] = undefined;
      throw fault;
    });
  return starting[part];
}

const prepare = (needs: Needs): Promise<[Awaited<ReturnType<typeof loadSolver>>, unknown]> =>
  Promise.all([loadSolver(needs), startPart(partOf(needs.tool))]);

/** Holds a lock for as long as this worker lives, so that the page can tell when it has died without a word. */
function holdLock(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(false);
    navigator.locks.request(name, () => new Promise<never>(() => resolve(true))).catch(() => resolve(false));
  });
}

const api = {
  /** `send` has the page pass a compiled part of the core to `receive`. What an `expected` study needs is fetched at once, and if that fails, `solve` says so. */
  start(send: typeof askFor, lock: string, expected?: Needs): Promise<boolean> {
    askFor = send;
    if (expected) prepare(expected).catch(() => {});
    return holdLock(lock);
  },
  receive(part: Part, module: WebAssembly.Module): void {
    modules[part] = module;
  },
  async run(requests: Request[]): Promise<(Result | Refusal)[]> {
    await Promise.all([...new Set(requests.map(partFor))].map(startPart));
    return requests.map((request) => engine.run(request));
  },
  hold(source: Source | undefined): void {
    table = source;
  },
  /** Solves a study with the table that was last given to `hold`. */
  async solve(study: Study, effort: object): Promise<unknown> {
    const whole = { ...study, table };
    const [solve] = await prepare({ tool: study.tool, readsTable: table !== undefined });
    return solve(engine, whole, effort as never);
  },
  survey: async (source: Source): Promise<Survey> => (await import('../tables/survey.ts')).survey(source),
  async open(file: File): Promise<Source | Refusal> {
    const { limitFileSize, openFile } = await import('../tables/cells/open.ts');
    try {
      limitFileSize(file.size);
      return await openFile(file.name, new Uint8Array(await file.arrayBuffer()));
    } catch (fault) {
      return { error: problemOf(fault) };
    }
  },
};

export type WorkerApi = typeof api;

/** Answers the page from inside a worker. What a study means is for the caller to say. */
export function serveWorker<Effort>(load: LoadSolver<Effort>): void {
  loadSolver = load;
  expose(api);
}
