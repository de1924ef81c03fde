// Draws the tables of a planned or a finished test of redundant pairs.
import type { VNode } from 'preact';
import type { ParallelPlanResult } from '../../../../wasm/types/index.ts';
import { chance, exact, figure, labelled, percent } from '../../ui/format.ts';
import { type Cell, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import type { RatesAnswer, SplitAnswer } from './solve.ts';

export const perTime = (timeUnit: string): string => timeUnit && `per ${timeUnit}`;

/** The gain and the errors are those of the best shares, which a few systems cannot match. */
export function roundingMatters({ units, shares }: ParallelPlanResult): boolean {
  const total = units.reduce((sum, each) => sum + each, 0);
  return units.some((whole, i) => Math.abs(whole / (shares[i] * total) - 1) > 0.05);
}

interface ComponentsProps {
  answer: RatesAnswer;
  timeUnit: string;
  of: 'rates' | 'meanLives';
}

export function Components({ answer: { result, confidence }, timeUnit, of }: ComponentsProps): VNode {
  const rows = result[of].flatMap((pair, i) =>
    pair.map((estimate, j): Cell[] => [
      result.conditions[i],
      String(j + 1),
      cell(result.systems[i], exact),
      ...(estimate ? estimateCells(estimate) : [cell(null), cell(null), cell(null)]),
    ]),
  );
  return (
    <Table
      title={
        of === 'rates' ? labelled('Component failure rates', perTime(timeUnit)) : labelled('Component MTTF', timeUnit)
      }
      heads={['Condition', 'Component', 'Sample size', ...estimateHeads(confidence)]}
      rows={rows}
    />
  );
}

export function Allocation({ request, result }: SplitAnswer): VNode {
  const rows = result.shares.map((share, i): Cell[] => [
    String(i + 1),
    cell(result.units[i], exact),
    cell(share, (value) => chance(value, 3)),
    ...result.standardErrors[i].map((error, j) =>
      cell(error, (value) => `${figure(value, 2)} (${percent(value / request.rates[i][j])})`),
    ),
  ]);
  return (
    <Table
      title="Allocation"
      heads={['Condition', 'Sample size', 'Optimal allocation', 'Standard error of rate 1', 'Standard error of rate 2']}
      rows={rows}
      note={[
        roundingMatters(result) && 'The errors are for the optimal allocation, before rounding to whole systems.',
        request.criterion === 'sum' &&
          'This criterion favours the harsher condition mainly because larger rates have larger absolute errors. If each rate matters in proportion to its size, minimise the relative variances instead.',
      ]
        .filter(Boolean)
        .join(' ')}
    />
  );
}
