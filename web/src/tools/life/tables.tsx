// Draws the tables of a life fit. FitResults.tsx, ModesResults.tsx and ExactResults.tsx arrange them under tabs.

import type { VNode } from 'preact';
import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import type { Estimate, Significance, Term } from '../../../../wasm/types/index.ts';
import { boundsInWords, capitalised, exact, figure, fixed, labelled, lifeName, percent } from '../../ui/format.ts';
import { type Cell, type Check, ChecksTable, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import { nameIn } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Fitted } from './charts.ts';
import { isEndless } from './extensions/words.tsx';
import { lifeCells } from './results/Alternatives.tsx';
import { differs, spoken } from './results/sentence.tsx';
import type { LifeAnswer } from './solve.ts';

type Props = Omit<Fitted, 'curves'>;

const UNBOUNDED = '“None” means that the data set no limit on that side.';

/** Shows each life that was asked for, and then the mean life if there is one. */
export function Lives({ title, ...answer }: LifeAnswer & { title: string }): VNode {
  const { confidence } = answer;
  const { quantiles } = answer.result;
  const meanLife = answer.kind !== 'modes' && answer.result.meanLife;
  const result = answer.kind === 'fit' ? answer.result : undefined;
  const endless = (life: Estimate): boolean => result !== undefined && isEndless(result, life);
  const rows = quantiles
    .toSorted((a, b) => a.p - b.p)
    .map((life) => [capitalised(lifeName(life.p)), ...lifeCells(answer, life)]);
  if (meanLife) rows.push(['Mean life (MTTF)', ...lifeCells(answer, meanLife)]);
  const isOpen = ({ lower, upper, oneSided }: Estimate): boolean => lower === null || (upper === null && !oneSided);
  const note = [
    quantiles.some(endless) && '“Never” means that the share failed never gets that high.',
    quantiles.some((life) => isOpen(life) && !endless(life)) && UNBOUNDED,
    result?.weakShare && 'The percentiles are of all units, weak or not, so there is no mean life.',
  ]
    .filter(Boolean)
    .join(' ');
  return <Table title={title} heads={['Life', ...estimateHeads(confidence)]} rows={rows} note={note} />;
}

export function Estimates({ answer, words, timeUnit, title = 'Fitted model' }: Props & { title?: string }): VNode {
  const { result, distribution, confidence } = answer;
  const { sigma, shape, scatterSlopes, limit, weakShare, burnIn } = result;
  const whose = `${weakShare ? ', of the weak' : ''}${scatterSlopes ? ', in use' : ''}`;
  const row = (name: string, estimate: Estimate, format?: (value: number, digits?: number) => string): Cell[] =>
    estimate.standardError === 0
      ? [name, cell(estimate.estimate), cell(null), cell(null), { text: 'assumed', value: 0 }]
      : [
          name,
          ...estimateCells(estimate, format),
          cell(estimate.standardError, (value) => format?.(value, 2) ?? figure(value, 2, true)),
        ];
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
    row(`Intercept of log life${weakShare ? ', of the weak' : ''}`, result.intercept),
    ...(distribution === 'exponential' ? [] : [row(`Sigma of log life${whose}`, sigma)]),
    ...(shape ? [row(`Weibull shape${whose}`, shape)] : []),
    ...(scatterSlopes ?? []).flatMap((slope, i) =>
      slope && 'scatter' in answer.stresses[i]
        ? [row(labelled(`Slope of log sigma, ${words[i].noun}`, words[i].thermal ? 'eV' : ''), slope)]
        : [],
    ),
    ...(limit ? [row(labelled('Fatigue limit', words[limit.stress].unit), limit)] : []),
    ...(weakShare ? [row('Weak share', weakShare, (share, digits = 3) => percent(share, digits))] : []),
    ...(burnIn
      ? [
          row(
            labelled(
              `Burn-in to remove ${percent(burnIn.removes)} of the weak${words.length > 0 ? `, at ${conditionName(words, burnIn.stress)}` : ''}`,
              timeUnit,
            ),
            burnIn.time,
          ),
        ]
      : []),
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
    .map((head) =>
      result.missing || result.levels[0].accelerationFactor.estimate === null
        ? `Acceleration, ${head.toLowerCase()}`
        : head,
    );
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
      note={[
        result.scatterSlopes &&
          'With a scatter that changes, these factors hold for the scale of life, and not for every percentile.',
        result.calibrationNeeded && 'These bounds, and the intercept’s, are likelihood bounds.',
      ]
        .filter(Boolean)
        .join(' ')}
    />
  );
}

export function OwnFits({ answer: { result }, words, timeUnit }: Props): VNode | null {
  if (result.levels.length < 2 || !result.checks || result.weakShare) return null;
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

export function checksOf({ result, stresses, profiles, distribution }: Props['answer']): Check[] {
  const { checks, scatterSlopes, weakShare, limit } = result;
  if (!checks) return [];
  const scatter = distribution === 'weibull' ? 'shape' : 'sigma';
  const stressed = stresses.length > 0;
  // Each level's own fit takes its units to be alike, and the levels to share one scatter.
  const byLevel = stressed && !profiles && !scatterSlopes && !weakShare;
  const all: [string, Significance | null, applies: boolean][] = [
    [`A common ${scatter} at every level`, checks.commonShape, byLevel && distribution !== 'exponential'],
    ['The scatter has no trend with stress', checks.scatter, false],
    ['Life follows the stress relation', checks.relation, byLevel],
    ['The relation does not curve', checks.curvature, stressed && !limit],
    ['There is no fatigue limit', checks.limit, false],
    ['Every unit can fail', checks.weakShare, false],
  ];
  // A test that applies is listed even where it could not be made.
  return all.filter(([, test, applies]) => test || applies).map(([name, test]) => [name, test]);
}

export function Checks({ answer, timeUnit, of = '' }: Props & { of?: string }): VNode | null {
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
          ...(isEndless(result, life)
            ? ['never', '–']
            : [cell(life.estimate), boundsInWords(life, '').replace('between ', '').replace(' and ', ' to ')]),
        ])}
        marked={distributions.findIndex((each) => each.distribution === distribution)}
        note="The data cannot choose among distributions within about 4 of the best AIC. Prefer the one that the failure mechanism suggests."
      />
      {checksOf(answer).length > 0 && (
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
