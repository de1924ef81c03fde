// Says what would meet the aim of a plan that misses it: more units, more time or more read points. Each is tried.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Problem } from '../../../../../wasm/types/index.ts';
import type { Inputs, Study } from '../../../study/format.ts';
import { Form } from '../../../study/typed.ts';
import { capitalised, counted, factor, figure, withUnit } from '../../../ui/format.ts';
import { useLongJob } from '../../../workers/use-long-job.ts';
import type { AdviceProps } from '../../tool.ts';
import type { PlannedAnswer } from '../form/aim.ts';
import { sayIfAnchored } from '../form/chances.ts';
import { shareOfTests } from './Promised.tsx';
import { tryChanges } from './trial.ts';

type Result = PlannedAnswer['result'];

export interface Remedy {
  label: string;
  changes: Inputs;
  /** The tool's `convert` adds these when the changes are made. */
  implied?: Inputs;
}

/** Each list holds remedies of one kind, the least first. */
export type Remedies = (form: Form, units?: number) => Remedy[][];

interface Aim {
  title: string;
  note?: string;
  isMet(result: Result): boolean;
  /** The better a plan, the less this is. */
  shortfall(result: Result): number;
  outcome(result: Result): string;
}

// The core warns of a plan that delivers no better than the first factor. Most decisions can be made with the second.
const POOR_FACTOR = 4.5;
const FAIR_FACTOR = 3;
const LIKELY = 0.8;

function missedAim(form: Form, answer?: PlannedAnswer, problem?: Problem): Aim | undefined {
  if (problem?.field === 'precision' && ['infeasible', 'too-large'].includes(problem.code))
    return {
      title: `What would reach a factor of ${form.text('precision')}`,
      isMet: () => true,
      shortfall: () => 0,
      outcome: ({ units }) => `it takes ${counted(units, 'unit')}`,
    };
  if (problem || !answer?.result.delivered) return undefined;
  const { goal = 0, precision } = answer.request;
  const { passes = 1, fourInFive } = answer.result.delivered;
  if (passes < LIKELY)
    return {
      title:
        goal >= answer.result.life
          ? 'Your own guesses miss the goal'
          : 'What would show the goal in four tests of five',
      note:
        goal >= answer.result.life
          ? `The guesses put the life at ${withUnit(figure(answer.result.life), form.text('timeUnit'))}, which is short of the goal. A better test will only make that plainer.`
          : undefined,
      isMet: ({ delivered }) => (delivered?.passes ?? 0) >= LIKELY,
      shortfall: ({ delivered }) => 1 - (delivered?.passes ?? 0),
      outcome: ({ delivered }) => `the chance is ${shareOfTests(delivered?.passes ?? 0)}`,
    };
  // A precision or a goal is the user's own word on what is good enough.
  if (precision || goal || (fourInFive !== null && fourInFive <= POOR_FACTOR)) return undefined;
  return {
    title: `What would reach a factor of ${FAIR_FACTOR}, enough for most decisions`,
    isMet: ({ delivered }) => (delivered?.fourInFive ?? Number.POSITIVE_INFINITY) <= FAIR_FACTOR,
    // Where over a fifth of tests give no estimate, there is no factor, and their share ranks the plans.
    shortfall: ({ delivered }) =>
      delivered?.fourInFive ? -1 / delivered.fourInFive : (delivered?.noEstimateShare ?? 1),
    outcome: ({ delivered }) =>
      delivered?.fourInFive ? `a factor of ${factor(delivered.fourInFive)}` : 'over a fifth give no estimate',
  };
}

interface Tried {
  remedy: Remedy;
  result?: Result;
}

/** Gives the first remedy that meets the aim, or else the one that comes nearest. */
async function leastThatMeets(study: Study, aim: Aim, remedies: Remedy[], signal: AbortSignal): Promise<Tried> {
  let best: Tried = { remedy: remedies[remedies.length - 1] };
  for (const remedy of remedies) {
    const result = await tryChanges(study, { ...remedy.changes, ...remedy.implied }, signal);
    if (result && (!best.result || aim.shortfall(result) <= aim.shortfall(best.result))) best = { remedy, result };
    if (result && aim.isMet(result)) break;
  }
  return best;
}

interface Missed {
  study: Study;
  aim: Aim;
  kinds: Remedy[][];
  /** This is the plan as it stands, if there is one. */
  now?: Result;
}

function Trials({ missed, stale, edit }: { missed: Missed; stale: boolean; edit: AdviceProps['edit'] }): VNode {
  const { study, aim, kinds, now } = missed;
  const job = useLongJob<{ of: Inputs; tried: (Tried | undefined)[] }>(
    async (report, signal) => {
      const tried: (Tried | undefined)[] = [];
      const tryKind = async (remedies: Remedy[], i: number): Promise<void> => {
        tried[i] = await leastThatMeets(study, aim, remedies, signal);
        report({ of: study.inputs, tried }, 0);
      };
      if (!stale) await Promise.all(kinds.map(tryKind));
    },
    stale ? '' : JSON.stringify(study.inputs),
  );
  const tried = JSON.stringify(job.value?.of) === JSON.stringify(study.inputs) ? job.value?.tried : undefined;
  // Where none is enough alone, each that helps is offered, so that they can be added up.
  const anyMet = tried?.some((each) => each?.result && aim.isMet(each.result));
  return (
    <section
      class={`card remedies${stale ? ' stale' : ''}`}
      aria-label={aim.title}
      aria-busy={job.status === 'running'}
    >
      <h2>{aim.title}</h2>
      {aim.note && <p>{aim.note}</p>}
      <ul>
        {kinds.map((remedies, i) => {
          const { remedy, result } = tried?.[i] ?? { remedy: remedies[0] };
          const met = result !== undefined && aim.isMet(result);
          const helps = result !== undefined && (!now || aim.shortfall(result) < aim.shortfall(now));
          const unknown = tried?.[i] ? 'not enough' : job.problem ? 'could not be tried' : 'trying…';
          return (
            <li key={i}>
              <span>
                {capitalised(remedy.label)}:{' '}
                {met ? (
                  <strong>{aim.outcome(result)}</strong>
                ) : result ? (
                  `${aim.outcome(result)}, ${helps ? 'not enough' : 'no better'}`
                ) : (
                  unknown
                )}
              </span>
              {(met || (helps && !anyMet)) && (
                <button
                  type="button"
                  class="unprinted"
                  aria-label={`Use ${remedy.label}`}
                  disabled={stale}
                  onClick={() => edit({ ...remedy.changes, ...sayIfAnchored(remedy.implied) })}
                >
                  Use
                </button>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}

/** What was last found stays, dimmed, until the present inputs have been judged. */
export function WhatWouldMeetIt(props: AdviceProps<PlannedAnswer> & { remedies: Remedies }): VNode | null {
  const { study, answer, problem, edit, remedies } = props;
  const last = useRef<Missed>(undefined);
  const judged = answer !== undefined || problem !== undefined;
  if (judged) {
    const form = new Form(study.inputs);
    const aim = missedAim(form, answer, problem);
    const kinds = aim && !aim.note ? remedies(form, answer?.result.units).filter(({ length }) => length > 0) : [];
    last.current = aim && { study, aim, kinds, now: answer?.result };
  }
  return last.current ? <Trials missed={last.current} stale={!judged} edit={edit} /> : null;
}
