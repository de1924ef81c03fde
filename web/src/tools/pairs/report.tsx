// Describes the report of a planned or a finished test of redundant pairs.
import type { VNode } from 'preact';
import type { SystemState } from '../../../../wasm/types/index.ts';
import type { Data } from '../../tables/types.ts';
import { exact, figure, labelled } from '../../ui/format.ts';
import { cell, Table } from '../../ui/Table.tsx';
import type { Contents, Reported } from '../shared/report/contents.ts';
import { Given, Untitled } from '../shared/report/parts.tsx';
import { reportOf } from '../shared/report/ReportTab.tsx';
import { allRows, extremes, figuresIn, groupBy, namesIn, unitsIn } from '../shared/report/records.ts';
import { ratesChart, splitCharts } from './charts.ts';
import type { PairsAnswer, RatesAnswer, SplitAnswer } from './solve.ts';
import { Allocation, Components, perTime } from './tables.tsx';

const STATES: [SystemState, string][] = [
  ['failed-1', 'Failed, 1 last'],
  ['failed-2', 'Failed, 2 last'],
  ['running-1', 'Only 1 working'],
  ['running-2', 'Only 2 working'],
  ['running-both', 'Both working'],
];

const SYSTEM =
  'A system has two components in parallel, each with an exponential life. Only its failure is seen, with the component that went last. At the end of the test, both components of every survivor are checked.';

const COMMON = {
  assumptions: [
    'The components fail independently, at constant rates.',
    'A component’s rate does not rise when its partner fails.',
  ],
  sources: ['H. C. Park, on optimal constant-stress life tests for parallel systems (in Korean).'],
};

function TestAsRun({ data, timeUnit }: { data: Data; timeUnit: string }): VNode {
  const state = namesIn(data, 'state');
  return (
    <Table
      title="Systems at each condition"
      heads={['Condition', 'Systems', ...STATES.map(([, head]) => head), labelled('Longest time', timeUnit)]}
      rows={groupBy([namesIn(data, 'condition') ?? []], allRows(data)).map(({ shared, rows }) => [
        String(shared[0]),
        cell(unitsIn(data, rows), exact),
        ...STATES.map(([name]) =>
          cell(
            unitsIn(
              data,
              rows.filter((row) => state?.[row] === name),
            ),
            exact,
          ),
        ),
        cell(extremes(figuresIn(data, 'time'), rows)[1], (value) => figure(value, 6)),
      ])}
    />
  );
}

function finished({ answer, data, timeUnit, full }: Reported<RatesAnswer>): Contents {
  const model = (
    <>
      <p>Each component has a constant failure rate of its own at each condition.</p>
      <Components answer={answer} timeUnit={timeUnit} of="rates" />
      {full && <Components answer={answer} timeUnit={timeUnit} of="meanLives" />}
    </>
  );
  return {
    ...COMMON,
    kind: 'Life test report, redundant pairs',
    unlisted: /^task$/,
    sections: [
      {
        title: 'The test as run',
        content: <Untitled>{data && <TestAsRun data={data} timeUnit={timeUnit} />}</Untitled>,
      },
      { title: 'Model', content: model },
    ],
    charts: [ratesChart(answer, perTime(timeUnit))],
    method: [
      `${SYSTEM} The likelihood has a factor for each component. With the rate $λ$, at the system’s time $t$, it is`,
      '$λ exp(−λ t),    exp(−λ t)    or    1 − exp(−λ t)$',
      'for a component that was seen to fail, was still working, or had failed earlier. Each rate is estimated by maximum likelihood, with likelihood-ratio bounds.',
    ],
  };
}

function planned({ answer, fields, form, timeUnit }: Reported<SplitAnswer>): Contents {
  const { information, criterion } = answer.request;
  const test = (
    <>
      <Given fields={fields} form={form} keys={/^(duration|units)$/} />
      <Untitled>
        <Allocation {...answer} />
      </Untitled>
    </>
  );
  return {
    ...COMMON,
    kind: 'Test plan, redundant pairs',
    sections: [
      { title: 'The test to run', content: test },
      {
        title: 'Planning values of the failure rates',
        content: <Given fields={fields} form={form} keys={/^rates\./} />,
      },
    ],
    charts: splitCharts(answer, timeUnit),
    assumptions: [
      'The planning values are guesses, and the standard errors take them to be right.',
      ...COMMON.assumptions,
    ],
    method: [
      `${SYSTEM} Take a component with the rate $a$, its partner’s rate $b$, and the chance $P$ that it goes last within the test time $τ$. One system gives this Fisher information on $a$:`,
      '$I = P/a^{2} + ∫_{0}^{τ} b exp(−b u) w(u) du + exp(−b τ) w(τ),    w(u) = u^{2}/(exp(a u) − 1)$',
      information === 'linearised' && 'This plan uses Park’s approximation to that, which linearises the score.',
      `Let $V$ be a condition’s sum of $${criterion === 'relative' ? '1/(a^{2} I)' : '1/I'}$ over its two components. The sum of the rates’ ${criterion === 'relative' ? 'relative ' : ''}variances is least when the systems are allocated in proportion to $V^{1/2}$.`,
    ],
    unlisted: /^(duration|units|conditions|rates\..*)$/,
  };
}

export const Report = reportOf(({ answer, ...report }: Reported<PairsAnswer>) =>
  answer.kind === 'fit' ? finished({ ...report, answer }) : planned({ ...report, answer }),
);
