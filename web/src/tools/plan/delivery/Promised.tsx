// Says what simulated runs of a plan gave: in its sentence, under it, and in a table. Both planners use these.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Delivered } from '../../../../../wasm/types/index.ts';
import { spanWithUnit } from '../../../study/typed-time.ts';
import { exact, factor, figure, lifeName, percent, withUnit } from '../../../ui/format.ts';
import { type Cell, cell, Table } from '../../../ui/Table.tsx';
import { useLongJob } from '../../../workers/use-long-job.ts';
import type { ViewProps } from '../../tool.ts';
import type { PlannedAnswer } from '../form/aim.ts';
import { hasChambers, isDependable } from '../form/designs.ts';
import { doubtInWords } from '../form/doubt.ts';
import { hasTwo } from '../form/stresses.ts';
import { tryChanges } from './trial.ts';

type View = ViewProps<PlannedAnswer>;
type Result = PlannedAnswer['result'];

/** The last figures keep their place, marked as provisional, until a changed plan has been simulated. */
function useDelivered({ delivered }: Result): Delivered | undefined {
  const last = useRef(delivered);
  last.current = delivered ?? last.current;
  return last.current;
}

/** A share of a few thousand tests is good to about a per cent, and shows neither certainty nor impossibility. */
export function shareOfTests(share: number): string {
  return share < 0.01 ? 'under 1%' : share > 0.99 ? 'over 99%' : `${Math.round(100 * share)}%`;
}

/** `use` names the use conditions. */
export function Promised({ answer: { request, result }, form, timeUnit, use }: View & { use: string }): VNode {
  const delivered = useDelivered(result);
  const life = `${lifeName(request.quantile)} at ${use}`;
  return (
    <>
      {delivered?.fourInFive === null ? (
        <>
          <strong class="bound">Over a fifth of such tests will give no estimate</strong> of {life}.
        </>
      ) : (
        <>
          Four tests in five will give {life} to within{' '}
          <strong class="bound">a factor of {delivered ? factor(delivered.fourInFive) : '…'}</strong>.
        </>
      )}
      {request.goal !== undefined && (
        <>
          {' '}
          The chance of showing at least{' '}
          {(spanWithUnit(form, 'goal', timeUnit)?.size ?? 1) !== 1
            ? `${form.text('goal')} (${withUnit(figure(request.goal), timeUnit)})`
            : withUnit(exact(request.goal), timeUnit)}{' '}
          is <strong class="bound">{delivered?.passes === undefined ? '…' : shareOfTests(delivered.passes)}</strong>.
        </>
      )}
    </>
  );
}

export function Conditions({ answer: { request }, form }: View): VNode {
  return (
    <p class="help">
      Simulated at {percent(request.confidence, 6)} confidence, {doubtInWords(form, request.doubt)}.
    </p>
  );
}

function gainOver(optimum: Delivered, own: Delivered, free: boolean): string {
  if (own.fourInFive === null) return '';
  if (optimum.fourInFive === null)
    return `The optimum gives no estimate in ${shareOfTests(optimum.noEstimateShare)} of tests, and this plan in ${shareOfTests(own.noEstimateShare)}. `;
  const [theirs, ours] = [factor(optimum.fourInFive), factor(own.fourInFive)];
  if (theirs !== ours && optimum.fourInFive > own.fourInFive)
    return `This plan brings the optimum’s factor of ${theirs} down to ${ours}. `;
  const reach = theirs === ours ? 'the same' : `${theirs}, against ${ours}`;
  return `The optimum delivers ${reach}${free ? ', but has no spare level to check the model' : ''}. `;
}

/** A dependable plan is set beside the optimum for the same units. */
export function DeliveredTable({ answer: { request, result }, study, form }: View): VNode {
  const delivered = useDelivered(result);
  const compared = isDependable(form);
  const job = useLongJob<Result | undefined>(
    async (report, signal) => {
      const kind = hasChambers(form) ? 'chambers' : 'optimal';
      const changes = { 'design.kind': kind, size: 'units', units: String(result.units), minFailures: '' };
      if (compared) report(await tryChanges(study, changes, signal), 1);
    },
    compared ? JSON.stringify(request) : '',
  );
  const optimum = compared && !job.stale ? job.value : undefined;
  const row = (name: string, plan?: Result, runs?: Delivered): Cell[] => {
    const simulated = (value: number | null | undefined, write: (value: number) => string): Cell => ({
      text: value === undefined ? '…' : value === null ? 'none' : write(value),
      value,
      bound: true,
    });
    return [
      name,
      simulated(runs?.median, factor),
      simulated(runs?.fourInFive, factor),
      simulated(runs?.noEstimateShare, shareOfTests),
      ...(request.goal === undefined ? [] : [simulated(runs?.passes, shareOfTests)]),
      cell(plan?.precisionFactor, factor),
    ];
  };
  const waiting = compared && job.status === 'running';
  return (
    <div aria-busy={waiting}>
      <Table
        title="Precision factor delivered"
        heads={[
          'Plan',
          'Half of tests',
          'Four in five',
          'No estimate',
          ...(request.goal === undefined ? [] : ['Goal shown']),
          'Large-sample',
        ]}
        rows={[
          row(compared ? 'Dependable' : 'This plan', result, delivered),
          ...(waiting || optimum ? [row('Optimum', optimum, optimum?.delivered)] : []),
        ]}
        note={`${optimum?.delivered && delivered ? gainOver(optimum.delivered, delivered, !hasChambers(form) && !hasTwo(form)) : ''}From ${delivered ? exact(delivered.tests) : '…'} simulated tests. The large-sample figure, which papers and other programs quote, takes the guesses as exact.`}
      />
    </div>
  );
}
