// States a staged plan, and draws the tables of an acceptance test.
import type { VNode } from 'preact';
import type { AcceptanceFitResult, Growth, Lot } from '../../../../wasm/types/index.ts';
import { chance, counted, exact, figure, fine, fixed, labelled, percent, withUnit } from '../../ui/format.ts';
import { type Cell, type Check, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import { confidenceOf } from '../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../tool.ts';
import type { AcceptanceAnswer } from './solve.ts';

export function StagedPlan({ answer: { result }, timeUnit }: ViewProps<AcceptanceAnswer>): VNode {
  const { perStage, allowed, bad, times } = result;
  if (perStage === undefined)
    return (
      <>
        In {counted(times.length, 'stage')}, <strong>the limit starts at {figure(result.thresholds[0])}</strong> after{' '}
        {withUnit(figure(times[0], 4), timeUnit)}.
      </>
    );
  return (
    <>
      Measure{' '}
      <strong>
        {counted(perStage, 'unit')} at {times.length === 1 ? 'the end' : `each of ${times.length} stages`}
      </strong>
      , and reject when{' '}
      {allowed ? `more than ${counted(allowed, 'reading')} in all ${allowed === 1 ? 'is' : 'are'}` : 'any reading is'}{' '}
      over the limit for the stage.
      {times.length > 1 && ` Each stage takes new units, so ${exact(perStage * times.length)} start the test together.`}
      {bad && ` A bad lot’s test then lasts ${withUnit(figure(bad.expectedTime), timeUnit)} on average.`}
    </>
  );
}

function growthInWords(growth: Growth): string {
  if (growth.form === 'saturating') return `1 − exp(−t/${fine(growth.timeConstant)})`;
  return `t^${fine(growth.exponent)}${growth.form === 'power' ? '' : ` exp(${fine(growth.rate)} t)`}`;
}

export function Pilot({ fit, form, timeUnit }: ViewProps<unknown> & { fit: AcceptanceFitResult }): VNode {
  const scatter = fit.sigma ?? fit.shape;
  const rows = fit.scales.map((scale): Cell[] => [
    `${fit.sigma ? 'Median' : 'Scale'} at ${withUnit(exact(scale.time), timeUnit)}`,
    ...estimateCells(scale, fine),
  ]);
  return (
    <Table
      title="Fit to the pilot data"
      heads={['Parameter', ...estimateHeads(confidenceOf(form))]}
      rows={scatter ? [[fit.sigma ? 'Sigma' : 'Shape', ...estimateCells(scatter, fine)], ...rows] : rows}
      note={`The ${fit.sigma ? 'median' : 'scale parameter'} grows as ${growthInWords(fit.growth)}, with R² ${fixed(fit.growthRSquared, 3)}. The risks take this curve and the shape as known.`}
    />
  );
}

export const pilotChecks = ({ commonShape, angle }: AcceptanceFitResult): Check[] => [
  ['Equal shape parameters', commonShape],
  ...(angle === undefined ? [] : [['Constant angle over time', angle] as const]),
];

export function Stages({ answer: { result }, timeUnit }: ViewProps<AcceptanceAnswer>): VNode {
  const { perStage } = result;
  return (
    <Table
      title="Stages"
      heads={['Stage', labelled('Time', timeUnit), 'Limit', ...(perStage ? ['Sample size'] : [])]}
      rows={result.times.map((time, i) => [
        String(i + 1),
        cell(time, (value) => figure(value, 4)),
        cell(result.thresholds[i], fine),
        ...(perStage ? [cell(perStage, exact)] : []),
      ])}
      note={
        perStage &&
        `${counted(perStage * result.times.length, 'unit')} go on test. Each is measured once, and is not put back.`
      }
    />
  );
}

export function Risks({ answer: { result }, timeUnit }: ViewProps<AcceptanceAnswer>): VNode {
  const row = (name: string, lot: Lot | undefined): Cell[][] =>
    lot
      ? [
          [
            `${name} (${name === 'Good' ? 'AQL' : 'RQL'})`,
            cell(lot.share, (value) => (value > 1e-6 && value < 0.5 ? percent(value) : chance(value))),
            cell(lot.scale),
            cell(lot.acceptProbability, (value) => chance(value, 3)),
            cell(name === 'Good' ? 1 - lot.acceptProbability : lot.acceptProbability, chance),
            cell(lot.expectedTime),
          ],
        ]
      : [];
  return (
    <Table
      title="Risks and test time"
      heads={[
        'Lot',
        'Nonconforming',
        'Scale',
        'Probability of acceptance',
        'Risk',
        labelled('Expected time', timeUnit),
      ]}
      rows={[...row('Good', result.good), ...row('Bad', result.bad)]}
      note={
        typeof result.maxUnits === 'number' &&
        `With an acceptance number of 0, ${result.maxUnits === 0 ? 'even one unit would break' : `at most ${counted(result.maxUnits, 'unit')} in all would keep`} the producer’s risk.`
      }
    />
  );
}
