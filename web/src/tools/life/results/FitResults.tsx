import { Figures } from '../../../plots/Figure.tsx';
import type { Inputs } from '../../../study/format.ts';
import { asTyped, asTypedPercent } from '../../../study/typed.ts';
import { labelled } from '../../../ui/format.ts';
import type { Tab } from '../../../ui/Tabs.tsx';
import { NextTest } from '../../plan/NextTest.tsx';
import { type StressWords, stressInputs } from '../../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../../tool.ts';
import { assumptionCharts, lifeStressCharts, profileChart, residualCharts } from '../charts.ts';
import { extensionsIn } from '../extensions/words.tsx';
import { forecastTab } from '../forecast/tab.tsx';
import { ownFitsChart, paperChart } from '../paper-charts.ts';
import { stepCharts } from '../profile-charts.ts';
import type { FitAnswer } from '../solve.ts';
import { Checks, Estimates, Labels, Levels, Lives, OwnFits } from '../tables.tsx';
import { Distributions, Relations } from './Alternatives.tsx';
import { Bounds } from './Bounds.tsx';
import { Demonstrate } from './Demonstrate.tsx';
import { Reliability } from './Reliability.tsx';
import { spoken } from './sentence.tsx';

function guessesFrom({ answer, form, timeUnit }: ViewProps<FitAnswer>): Inputs | string {
  const { result, stresses, distribution, confidence } = answer;
  const plain = stresses.flatMap((each) => (each.relation === 'category' || each.curved ? [] : each));
  const [stress, second] = plain;
  if (stresses.length === 0) return 'With no stress, there is no acceleration to plan from.';
  if (!stress || stresses.length > Math.min(plain.length, 2) || (second && form.text('interaction') === 'true'))
    return 'The planner takes a straight fit with one or two stresses, and no interaction.';
  if (extensionsIn(result)) return `The planner cannot allow for ${extensionsIn(result)}.`;
  if (result.failures === 0) return 'With no failure, there is no estimate to plan from.';
  if (result.missing) return 'These data give no estimate to plan from.';
  return {
    ...stressInputs(stress, 'stress', form.text('stresses.0.name')),
    ...(second && {
      stresses: '2',
      ...stressInputs(second, 'stresses.1', form.text('stresses.1.name')),
      'stresses.1.high': asTyped(result.highestStress[1], 12),
      'guess.slopes.1': asTyped(result.slopes[1].estimate, 7),
    }),
    distribution,
    timeUnit,
    'stress.high': asTyped(result.highestStress[0], 12),
    duration: asTyped(result.longestTime),
    units: String(Math.min(result.units, 1e6)),
    quantile: asTypedPercent(result.quantiles[0].p),
    confidence: asTypedPercent(confidence),
    'guess.intercept': asTyped(result.intercept.estimate, 7),
    'guess.slope': asTyped(result.slopes[0].estimate, 7),
    'guess.scatter': asTyped(result.sigma.estimate, 4),
  };
}

export function fitTabs(view: ViewProps<FitAnswer>, words: StressWords[]): (Tab | false)[] {
  const { answer, timeUnit, name } = view;
  const { result } = answer;
  if (!result.curves) return [];
  const fitted = { answer, curves: result.curves, words, timeUnit };
  // The plot that says most about this kind of test stands beside the probability plot. The rest go under Model.
  const [beside, ...others] = [...assumptionCharts(fitted), ...stepCharts(fitted), ...lifeStressCharts(fitted)];
  const failed = result.failures > 0;
  const caveat = answer.unsure ? `Life is taken to be ${spoken(answer.distribution)}, which fitted better.` : undefined;
  const life = (
    <>
      <Figures from={result} make={() => [paperChart(fitted), beside]} />
      <Lives title={labelled(words.length > 0 ? 'Life at use conditions' : 'Life', timeUnit)} {...answer} />
      {(result.byDistribution || result.checks?.otherRelations.length) && failed ? (
        <div class="cards">
          <Distributions {...fitted} />
          <Relations {...fitted} />
        </div>
      ) : null}
      <NextTest name={name} warnings={result.warnings} guesses={guessesFrom(view)} caveat={caveat} />
      <Demonstrate {...view} />
    </>
  );
  const model = (
    <>
      <Labels {...fitted} />
      {others.length > 0 && <Figures from={result} make={() => others} />}
      <Estimates {...fitted} />
      <Levels {...fitted} />
    </>
  );
  const bounds = (
    <>
      <Bounds {...view} />
      <Figures from={result} make={() => [fitted.curves.profile.points.length > 0 && profileChart(fitted)]} />
    </>
  );
  const checks = (
    <>
      <Checks {...fitted} />
      <OwnFits {...fitted} />
      <Figures from={result} make={() => [...residualCharts(fitted), ownFitsChart(fitted)]} />
    </>
  );
  return [
    { id: 'life', label: 'Life', content: life },
    { id: 'reliability', label: 'Reliability', content: <Reliability {...view} words={words} /> },
    forecastTab(view, words),
    { id: 'model', label: 'Model', content: model },
    failed && { id: 'bounds', label: 'Bounds', content: bounds },
    failed && !result.missing && { id: 'checks', label: 'Checks', content: checks },
  ];
}
