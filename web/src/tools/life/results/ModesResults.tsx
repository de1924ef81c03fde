import { Fragment, type VNode } from 'preact';
import { paperAxis } from '../../../plots/axes.ts';
import type { Chart, Layer, Point } from '../../../plots/chart.ts';
import { Figures } from '../../../plots/Figure.tsx';
import { boundsInWords, capitalised, exact, figure, labelled, lifeName, percent } from '../../../ui/format.ts';
import { cell, Table } from '../../../ui/Table.tsx';
import type { Tab } from '../../../ui/Tabs.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../../tool.ts';
import { allEstimated, type Fitted, useLayers } from '../charts.ts';
import { forecastTab } from '../forecast/tab.tsx';
import { paperChart } from '../paper-charts.ts';
import { missingFrom } from '../partial.ts';
import type { ModesAnswer } from '../solve.ts';
import { Checks, Estimates, Labels, Lives } from '../tables.tsx';
import { Distributions, Relations } from './Alternatives.tsx';
import { Bounds } from './Bounds.tsx';
import { Reliability } from './Reliability.tsx';
import { fittedModes } from './sentence.tsx';

export function modesChart(answer: ModesAnswer, timeUnit: string): Chart | undefined {
  const { curves } = answer.result;
  const lines = fittedModes(answer).map(({ mode, curves: own }, i): Layer => {
    const use = own?.use ?? [];
    const end = allEstimated(use) ? 'estimate' : 'lower';
    return {
      kind: 'line',
      name: end === 'lower' ? `${mode}, lower bound` : mode,
      series: i + 1,
      points: use.flatMap(({ z, [end]: time }): Point[] => (time === null ? [] : [[time, z]])),
    };
  });
  return (
    curves && {
      id: 'modes',
      title: 'The modes in service',
      caption: `Each mode’s line is the life if it acted alone. ${missingFrom(answer.result) ? 'Where there is no estimate, life lies to the right of the lower bound.' : 'At any percentile, the leftmost dominates.'}`,
      x: { label: labelled('Time', timeUnit), log: true },
      y: paperAxis(curves.ticks),
      facts: fittedModes(answer).map(({ mode, failures }) => `${mode}: ${exact(failures)} failed`),
      layers: [...useLayers('All modes', curves.use, timeUnit), ...lines],
    }
  );
}

export function Modes({ answer, timeUnit }: ViewProps<ModesAnswer>): VNode {
  const { result } = answer;
  const name = labelled(capitalised(lifeName(result.quantiles[0].p)), timeUnit);
  return (
    <Table
      title="Failure modes"
      heads={['Mode', 'Failures on test', 'Risk in use', `${name}, alone`, 'If omitted', 'Its bounds']}
      rows={fittedModes(answer).map(({ mode, failures, shareAtUse, quantiles, lifeWithout }) => [
        mode,
        cell(failures, exact),
        cell(missingFrom(result) ? null : shareAtUse, (share) =>
          share < 1e-3 ? '< 0.1%' : share > 0.999 && share < 1 ? '> 99.9%' : percent(share),
        ),
        quantiles[0].estimate === null && quantiles[0].lower !== null
          ? `at least ${figure(quantiles[0].lower)}`
          : cell(quantiles[0].estimate),
        cell(lifeWithout?.estimate),
        lifeWithout ? boundsInWords(lifeWithout, '').replace('between ', '').replace(' and ', ' to ') : '–',
      ])}
      note="The modes are taken to be independent: curing one does not change the others."
    />
  );
}

type OneMode = Fitted & { mode: string };

/** Gives each mode as a fit of its own. */
export function eachMode({ answer, timeUnit }: ViewProps<ModesAnswer>, words: StressWords[]): OneMode[] {
  return fittedModes(answer).flatMap((mode): OneMode[] =>
    mode.curves
      ? [{ mode: mode.mode, answer: { ...answer, kind: 'fit', result: mode }, curves: mode.curves, words, timeUnit }]
      : [],
  );
}

export function ModeModels({ each }: { each: OneMode[] }): VNode {
  const tables = each.map((fitted) => (
    <Fragment key={fitted.mode}>
      <Estimates {...fitted} title={`Fitted model of “${fitted.mode}”`} />
      <Labels {...fitted} />
    </Fragment>
  ));
  return <>{tables}</>;
}

export function ModeChecks({ each }: { each: OneMode[] }): VNode {
  const tables = each.map((fitted) => (
    <Fragment key={fitted.mode}>
      <Checks {...fitted} of={`, ${fitted.mode}`} />
      <Relations {...fitted} of={`, ${fitted.mode}`} />
    </Fragment>
  ));
  return <>{tables}</>;
}

export const modePaperChart = (fitted: OneMode): Chart => ({
  ...paperChart(fitted),
  id: `probability.${fitted.mode}`,
  title: `“${fitted.mode}” on probability paper`,
});

export function modesTabs(view: ViewProps<ModesAnswer>, words: StressWords[]): (Tab | false)[] {
  const { answer, timeUnit } = view;
  const { result } = answer;
  const each = eachMode(view, words);
  const life = (
    <>
      <Modes {...view} />
      <Figures from={result} make={() => [modesChart(answer, timeUnit)]}>
        <Lives title={labelled('Life with all modes', timeUnit)} {...answer} />
      </Figures>
      <Distributions {...view} />
    </>
  );
  const model = (
    <>
      <Figures from={result} make={() => each.map(modePaperChart)} />
      <ModeModels each={each} />
    </>
  );
  const checks = <ModeChecks each={each} />;
  return [
    { id: 'life', label: 'Life', content: life },
    { id: 'reliability', label: 'Reliability', content: <Reliability {...view} words={words} /> },
    forecastTab(view, words),
    { id: 'model', label: 'Each mode', content: model },
    { id: 'bounds', label: 'Bounds', content: <Bounds {...view} /> },
    each.some((fitted) => fitted.answer.result.checks) && { id: 'checks', label: 'Checks', content: checks },
  ];
}
