// Draws the tables of a life fit. FitResults.tsx, ModesResults.tsx and ExactResults.tsx arrange them under tabs.

import type { VNode } from 'preact';
import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import type { Estimate, Quantile, Term } from '../../../../wasm/types/index.ts';
import { boundsInWords, capitalised, exact, figure, fixed, labelled, lifeName } from '../../ui/format.ts';
import { type Cell, type Check, ChecksTable, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import { nameIn } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Fitted } from './charts.ts';
import { differs, spoken } from './results/sentence.tsx';

type Props = Omit<Fitted, 'curves'>;

const UNBOUNDED = '“None” means that the data set no limit on that side.';

interface LivesProps {
  title: string;
  result: { quantiles: Quantile[]; meanLife?: Estimate | null };
  confidence: number;
}

/** Shows each life that was asked for, and then the mean life if there is one. */
export function Lives({ title, result: { quantiles, meanLife }, confidence }: LivesProps): VNode {
  const rows = quantiles
    .toSorted((a, b) => a.p - b.p)
    .map((life) => [capitalised(lifeName(life.p)), ...estimateCells(life)]);
  if (meanLife) rows.push(['Mean life (MTTF)', ...estimateCells(meanLife)]);
  const note =
    quantiles.some(({ lower, upper, oneSided }) => lower === null || (upper === null && !oneSided)) && UNBOUNDED;
  return <Table title={title} heads={['Life', ...estimateHeads(confidence)]} rows={rows} note={note} />;
}

export function Estimates({ answer, words, title = 'Fitted model' }: Props & { title?: string }): VNode {
  const { result, distribution, confidence } = answer;
  const { sigma, shape } = result;
  const row = (name: string, estimate: Estimate): Cell[] =>
    estimate.standardError === 0
      ? [name, cell(estimate.estimate), cell(null), cell(null), { text: 'assumed', value: 0 }]
      : [name, ...estimateCells(estimate), cell(estimate.standardError, (value) => figure(value, 2))];
  const termName = ({ kind, name, stress }: Term): string =>
    kind === 'label'
      ? `Log life of ${name}, less that in use`
      : kind === 'square'
        ? `Quadratic term in ${words[stress].noun}`
        : 'Interaction';
  const rows = [
    ...result.slopes.flatMap((slope, i) =>
      slope ? [row(words.length > 1 ? `${words[i].slope}, ${words[i].noun}` : words[i].slope, slope)] : [],
    ),
    ...result.terms.map((term) => row(termName(term), term)),
    row('Intercept of log life', result.intercept),
    ...(distribution === 'exponential' ? [] : [row('Sigma of log life', sigma)]),
    ...(shape ? [row('Weibull shape', shape)] : []),
  ];
  return (
    <Table
      title={title}
      heads={['Parameter', ...estimateHeads(confidence), 'Standard error']}
      rows={rows}
      note={`${result.missing ? `These data cannot estimate every parameter. ${UNBOUNDED}` : `Log-likelihood ${fixed(result.logLikelihood, 3)}.`}${answer.unsure ? ` These figures take life to be ${spoken(distribution)}.` : ''}`}
    />
  );
}

export function Labels({ answer: { result, stresses, confidence } }: Props): VNode | null {
  const rows = result.terms.flatMap(({ name, stress, factor }): Cell[][] =>
    factor
      ? [
          [
            `${name} over ${stresses[stress].use}`,
            ...estimateCells(factor),
            differs(factor) ? 'They differ' : 'No clear difference',
          ],
        ]
      : [],
  );
  return rows.length > 0 ? (
    <Table title="Lives compared" heads={['Ratio of lives', ...estimateHeads(confidence), 'Verdict']} rows={rows} />
  ) : null;
}

export function Levels({ answer: { result, confidence }, words }: Props): VNode | null {
  if (words.length === 0 || result.levels.length === 0) return null;
  // With no estimate, the column that names the factor is not shown.
  const bounds = estimateHeads(confidence)
    .slice(1)
    .map((head) => (result.missing ? `Acceleration, ${head.toLowerCase()}` : head));
  return (
    <Table
      title="Levels and acceleration factors"
      heads={['Level', 'Units', 'Failures', 'Acceleration', ...bounds]}
      rows={result.levels.map((level) => [
        conditionName(words, level.stress),
        cell(level.units, exact),
        cell(level.failures, exact),
        ...estimateCells(level.accelerationFactor),
      ])}
      note={result.calibrationNeeded && 'These bounds, and the intercept’s, are likelihood bounds.'}
    />
  );
}

export function OwnFits({ answer: { result }, words, timeUnit }: Props): VNode | null {
  if (result.levels.length < 2 || !result.checks) return null;
  const weibull = result.shape !== undefined;
  const span = (estimate?: Estimate): string =>
    estimate ? `${figure(estimate.lower)} to ${figure(estimate.upper)}` : '–';
  return (
    <Table
      title="Each level’s own fit"
      heads={[
        'Level',
        'Failures',
        weibull ? 'Shape' : 'Sigma',
        'Wald bounds',
        labelled(weibull ? 'Characteristic life' : 'Scale of life', timeUnit),
        'Its bounds',
      ]}
      rows={result.levels.map(({ stress, failures, own }) => {
        const scatter = own?.shape ?? own?.sigma;
        return [
          conditionName(words, stress),
          cell(failures, exact),
          cell(scatter?.estimate),
          span(scatter),
          cell(own?.scale.estimate),
          span(own?.scale),
        ];
      })}
    />
  );
}

export function checksOf({ result: { checks }, distribution }: Props['answer']): Check[] {
  if (!checks) return [];
  const scatter = distribution === 'weibull' ? 'shape' : 'sigma';
  return [
    ...(distribution === 'exponential' ? [] : [[`A common ${scatter} at every level`, checks.commonShape] as const]),
    ['Life follows the stress relation', checks.relation],
    ['The relation does not curve', checks.curvature],
  ];
}

export function Checks({ answer, timeUnit, words, of = '' }: Props & { of?: string }): VNode | null {
  const { result, distribution } = answer;
  if (!result.checks) return null;
  const { distributions } = result.checks;
  return (
    <>
      <Table
        title={`Distributions compared${of}`}
        heads={[
          'Distribution',
          'ΔAIC',
          labelled(capitalised(lifeName(result.quantiles[0].p)), timeUnit),
          'Wald bounds',
        ]}
        rows={distributions.map(({ distribution: name, aic, life }) => [
          nameIn(DISTRIBUTIONS, name),
          cell(aic - distributions[0].aic, (value) => fixed(value, 1)),
          cell(life.estimate),
          boundsInWords(life, '').replace('between ', '').replace(' and ', ' to '),
        ])}
        marked={distributions.findIndex((each) => each.distribution === distribution)}
        note="The data cannot choose among distributions within about 4 of the best AIC. Prefer the one that the failure mechanism suggests."
      />
      {words.length > 0 && (
        <ChecksTable
          of={of}
          tests={checksOf(answer)}
          untested="Cannot be checked: too few levels have failures"
          note="Likelihood-ratio tests. A p below 0.05 speaks against the assumption."
        />
      )}
    </>
  );
}
