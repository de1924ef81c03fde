// Shows the plain success run: each unit is tested for one life, so no distribution or acceleration is assumed.
import type { VNode } from 'preact';
import { counted, exact, percent } from '../../ui/format.ts';
import { cell, Table } from '../../ui/Table.tsx';
import type { Shown } from './solve.ts';

export const ifPassed = (allowed = 0): string =>
  `If ${allowed === 0 ? 'none fails' : `at most ${exact(allowed)} ${allowed === 1 ? 'fails' : 'fail'}`}`;

export function SuccessRunSentence({ request, result }: Shown): VNode {
  return (
    <>
      Run <strong>{counted(result.units, 'unit')} for one full life</strong> each. {ifPassed(request.allowed)}, that
      shows a reliability of <strong>at least {percent(result.reliability, 8)}</strong> with{' '}
      {percent(result.confidence, 8)} confidence.
    </>
  );
}

export function SuccessRunTable({ result, sizes }: Shown): VNode | null {
  if (!sizes) return null;
  return (
    <Table
      title={`Sample size at ${percent(result.confidence, 8)} confidence`}
      heads={['Reliability', ...sizes.allowed.map((count) => counted(count, 'failure'))]}
      rows={sizes.rows.map(({ reliability, units }) => [
        percent(reliability, 8),
        ...units.map((each) => cell(each, exact)),
      ])}
      marked={sizes.rows.findIndex(({ reliability }) => reliability === result.reliability)}
      note="These are binomial, and assume no life distribution. For fewer units or a shorter test, solve for the sample size or the test time."
    />
  );
}
