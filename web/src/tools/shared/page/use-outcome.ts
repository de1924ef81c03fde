// This hook keeps a study's answer up to date as its inputs change. The quickest part comes first, so a study is solved
// up to three times: for the sentence alone, if its curves are slow; then with its curves; and then, if that answer is
// provisional, with its slow bounds or its simulation, on other workers. The last good answer stays through a slip, and
// while a plan is searched for.
import { useEffect, useRef, useState } from 'preact/hooks';
import { problemOf } from '../../../../../wasm/refusal.ts';
import type { Problem } from '../../../../../wasm/types/index.ts';
import type { Study } from '../../../study/format.ts';
import type { Account } from '../../../tables/types.ts';
import { bulk } from '../../../workers/engine.ts';
import { Cancelled } from '../../../workers/pool.ts';
import { useJob } from '../../../workers/use-job.ts';
import { type StudyOutcome, solveInWorker } from './solve-in-worker.ts';

export type Solved = StudyOutcome & { answer: NonNullable<StudyOutcome['answer']> };

export interface OutcomeState {
  /** These are the last good answers for these data: one for the sentence, and one with curves, which follows it. */
  lead?: Solved;
  full?: Solved;
  /** This is the newest answer, even if it is withheld. An edit converts its values from this one. */
  latest?: Solved['answer'];
  problem?: Problem;
  account?: Account;
  busy: boolean;
  /** The work has taken long enough that the old answer should be dimmed. */
  slow: boolean;
  /** This says the same of the sentence, which may be up to date while the curves are not. */
  leadSlow: boolean;
}

// An answer is dimmed only after this wait, so that ordinary typing does not make it flicker.
const PATIENCE_MS = 300;
// Slow bounds wait for this pause in the typing, since stopping them costs a worker.
const PAUSE_MS = 280;
// With a larger table the curves are a small part of the work, and solving twice would double the wait.
const SMALL_TABLE = 50_000;

// Curves that take no longer than this come with the sentence, which spares a second solution and a second paint.
const PROMPT_MS = 60;

const sameData = (a: Study, b: Study): boolean => a.table === b.table && a.columns === b.columns;

const isWithheld = (outcome: StudyOutcome | undefined): boolean => outcome?.answer?.simulation?.withheld === true;

/** The warnings that only a simulation can give stay until the next one is done, so that they do not flicker. */
function useLastGood(outcome: StudyOutcome | undefined): Solved | undefined {
  const good = useRef<{ from: unknown; solved: Solved }>(undefined);
  const answer = outcome?.answer;
  if (answer && answer !== good.current?.from && !isWithheld(outcome)) {
    const late = good.current?.solved.answer.warnings.filter(({ code }) =>
      answer.simulation?.lateWarnings.includes(code),
    );
    const shown = late?.length ? { ...answer, warnings: [...answer.warnings, ...late] } : answer;
    good.current = { from: answer, solved: { ...outcome, answer: shown } };
  }
  return good.current?.solved;
}

/** Has other workers find the bounds that a provisional answer lacks. Returns the way to swap them in. */
function useFinal(
  quick: StudyOutcome | undefined,
  bounds: 'lead' | 'all',
): (outcome: StudyOutcome | undefined) => StudyOutcome | undefined {
  const [final, setFinal] = useState<StudyOutcome>();
  const begun = useRef(false);
  useEffect(() => {
    if (!quick?.answer?.provisional) return;
    const stale = new AbortController();
    // A withheld answer leaves nothing to show at first, so the first search does not wait.
    const pause = isWithheld(quick) && !begun.current ? 0 : PAUSE_MS;
    begun.current = true;
    const timer = setTimeout(async () => {
      const found = await bulk
        .run((api) => solveInWorker(api, quick.study, { drawn: bounds === 'all', bounds }), stale.signal)
        .catch((fault: unknown) =>
          fault instanceof Cancelled ? undefined : { study: quick.study, error: problemOf(fault) },
        );
      if (!stale.signal.aborted) setFinal(found);
    }, pause);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [quick]);
  return (outcome) =>
    final &&
    outcome?.answer?.provisional &&
    final.study.inputs === outcome.study.inputs &&
    sameData(final.study, outcome.study)
      ? final
      : outcome;
}

/** A new `attempt` solves the same study again. */
export function useOutcome(study: Study, attempt: number): OutcomeState {
  const { inputs, table, columns, draft } = study;
  const small = (table?.sheets ?? []).every(({ text }) => text.length < SMALL_TABLE);
  const from = [inputs, table, columns, attempt];
  const took = useRef(Number.POSITIVE_INFINITY);
  const twice = small && took.current > PROMPT_MS;
  const brief = useJob(
    async (api) => (twice ? solveInWorker(api, study, { drawn: false, bounds: 'none' }) : undefined),
    twice ? from : from.map(() => undefined),
  );
  const drawn = useJob(async (api) => {
    const began = performance.now();
    const tried = await solveInWorker(api, study, { drawn: true, bounds: 'none' });
    took.current = performance.now() - began;
    return tried;
  }, from);
  const settled = drawn.current && !draft ? drawn.value : undefined;
  // A plan's curves add little to its simulation, which is therefore run only once.
  const withLead = useFinal(settled?.answer?.simulation ? undefined : settled, 'lead');
  const withAll = useFinal(settled, 'all');
  const whole = withAll(drawn.value);
  const first = withLead(withAll(drawn.current ? drawn.value : ((twice ? brief.value : undefined) ?? drawn.value)));
  const account = useRef<Account>(undefined);
  account.current = first?.account ?? account.current;

  const searching = !draft && isWithheld(first);
  const busy = !drawn.current || searching;
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(busy), busy ? PATIENCE_MS : 0);
    return () => clearTimeout(timer);
  }, [busy]);
  const problem = drawn.problem ?? first?.error ?? (drawn.current ? whole?.error : undefined);
  // An answer from other data stays only for the moment that its successor takes, so that typing does not flicker.
  const standing = (solved: Solved | undefined): Solved | undefined =>
    (solved && sameData(solved.study, study)) || (busy && !slow && !problem) ? solved : undefined;
  const lead = standing(useLastGood(first));
  return {
    lead,
    latest: isWithheld(first) ? first?.answer : lead?.answer,
    full: standing(useLastGood(whole)),
    problem,
    account: account.current,
    busy,
    slow: searching || (slow && busy),
    leadSlow: searching || (slow && busy && !(first?.study.inputs === inputs && sameData(first.study, study))),
  };
}
