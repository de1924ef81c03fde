import type { SimulateRequest, SimulateResult } from '../../../../../wasm/types/index.ts';
import { bulk, inBulk, run } from '../../../workers/engine.ts';
import type { Report } from '../../../workers/use-long-job.ts';

const REPORT_MS = 150;

/** Shares the runs over the workers. Their tallies are folded into one as they come, so memory does not grow. */
export async function simulate(
  request: SimulateRequest,
  report: Report<SimulateResult>,
  signal: AbortSignal,
): Promise<void> {
  // The last run alone, so that the engine checks the whole request against its limits before any work is shared.
  const last = await bulk.run(
    (api) => run(api, { ...request, firstRun: Math.max(0, Math.ceil(request.runs) - 1) }),
    signal,
  );
  let tallies = [last.tally];
  let folding: Promise<void> | undefined;
  let reported = performance.now();

  async function fold(): Promise<void> {
    const taken = tallies;
    tallies = [];
    const summary = await bulk.run((api) => run(api, { ...request, tallies: taken, curves: true }), signal);
    tallies.push(summary.tally);
    reported = performance.now();
    report(summary, summary.runs / request.runs);
  }

  await inBulk(signal, {
    total: request.runs - 1,
    first: 8,
    work: (api, from, count) => run(api, { ...request, firstRun: from, runs: from + count }),
    receive({ tally }) {
      tallies.push(tally);
      if (folding || performance.now() - reported < REPORT_MS) return;
      folding = fold();
      // A fold that fails stays in place, and is thrown below.
      folding.then(
        () => {
          folding = undefined;
        },
        () => {},
      );
    },
  });
  await folding;
  await fold();
}
