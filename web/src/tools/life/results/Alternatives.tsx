// Shows how far the answer rests on two choices that the data seldom settle: the distribution and the stress relation.

import type { VNode } from 'preact';
import { DISTRIBUTIONS } from '../../../../../wasm/labels.ts';
import type { Estimate } from '../../../../../wasm/types/index.ts';
import { capitalised, fixed, labelled, lifeName, percent } from '../../../ui/format.ts';
import { type Cell, cell, estimateCells, estimateHeads, Table } from '../../../ui/Table.tsx';
import { nameIn } from '../../shared/inputs/common-inputs.ts';
import type { Fitted } from '../charts.ts';
import { isEndless, isSurelyEndless } from '../extensions/words.tsx';
import type { FitAnswer, LifeAnswer, ModesAnswer } from '../solve.ts';
import { spoken, TIE } from './sentence.tsx';

type Answer = FitAnswer | ModesAnswer;

/** A life with no end is not one that the data fail to bound, so it has a word of its own. */
export function lifeCells(answer: LifeAnswer, life: Estimate & { p?: number }): Cell[] {
  const cells = estimateCells(life);
  if (answer.kind !== 'fit' || !isEndless(answer.result, life)) return cells;
  const never = { text: 'never', value: null };
  return [
    never,
    life.lower === null && isSurelyEndless(answer, life) ? never : cells[1],
    life.oneSided ? cells[2] : never,
  ];
}

function widthInWords({ byDistribution = [], widthFromDistribution: share }: Answer['result']): string {
  const [best, other] = byDistribution;
  if (!other.included)
    return `${capitalised(spoken(best.distribution))} fits so much better that the bounds are its own.`;
  const lead = 'The answer’s bounds take in both.';
  if (typeof share !== 'number') return lead;
  return share < 0.005
    ? `${lead} Not knowing which is right adds nothing to their width here.`
    : `${lead} Not knowing which is right makes up ${percent(Number(share.toFixed(2)))} of their width, on a log scale.`;
}

export function Distributions({ answer, timeUnit }: { answer: Answer; timeUnit: string }): VNode | null {
  const { result, confidence } = answer;
  if (!result.byDistribution || result.failures === 0) return null;
  const hasFigure = ({ life }: { life: Estimate }): boolean => (life.estimate ?? life.lower ?? life.upper) !== null;
  if (!result.byDistribution.some(hasFigure)) return null;
  const tied = result.byDistribution[1].deviance < TIE;
  return (
    <Table
      title={labelled(`${capitalised(lifeName(result.quantiles[0].p))} under each distribution`, timeUnit)}
      heads={['Distribution', ...estimateHeads(confidence), 'Fit']}
      rows={result.byDistribution.map(({ distribution, included, life }, i) => [
        nameIn(DISTRIBUTIONS, distribution),
        ...lifeCells(answer, { ...life, p: result.quantiles[0].p }),
        tied ? 'Equal' : i === 0 ? 'Better' : included ? 'Plausible' : 'Ruled out',
      ])}
      note={widthInWords(result)}
    />
  );
}

// Each is also given the name that it has in the list of relations.
const ROWS = { 'power law': 'Power law (inverse power)', exponential: 'Exponential (linear)' };

export function Relations({ answer, words, timeUnit, of = '' }: Omit<Fitted, 'curves'> & { of?: string }): VNode {
  const { quantiles, checks } = answer.result;
  const name = capitalised(lifeName(quantiles[0].p));
  const tables = checks?.otherRelations.map(({ stress, relation, deviance, toldApart, life }) => {
    const [own, other] =
      relation === 'linear' ? (['power law', 'exponential'] as const) : (['exponential', 'power law'] as const);
    return (
      <Table
        key={stress}
        title={`${name} under each relation for ${words[stress].noun}${of}`}
        heads={['Relation', labelled('Estimate', timeUnit), 'ΔAIC']}
        rows={[
          [ROWS[own], cell(quantiles[0].estimate), cell(Math.max(-deviance, 0), (value) => fixed(value, 1))],
          [ROWS[other], cell(life.estimate), cell(Math.max(deviance, 0), (value) => fixed(value, 1))],
        ]}
        marked={0}
        note={
          toldApart
            ? `The data tell them apart: the ${deviance > 0 ? own : other} fits clearly better.`
            : 'The data cannot tell them apart, and the bounds allow only for the one used. Choose by the physics of the failure.'
        }
      />
    );
  });
  return <>{tables}</>;
}
