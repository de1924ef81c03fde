// Describes the report of a life analysis. Its account of the test and its wording are in report/.
import type { VNode } from 'preact';
import type { Chart } from '../../plots/chart.ts';
import { Figures } from '../../plots/Figure.tsx';
import { labelled } from '../../ui/format.ts';
import { type StressWords, stressWords } from '../shared/inputs/common-inputs.ts';
import type { Contents, Reported } from '../shared/report/contents.ts';
import { ChecksInWords, Given, Untitled } from '../shared/report/parts.tsx';
import { reportOf } from '../shared/report/ReportTab.tsx';
import { assumptionCharts, lifeStressCharts, residualCharts } from './charts.ts';
import { Forecasts } from './forecast/tab.tsx';
import { stressPaths } from './loading.ts';
import { ownFitsChart, paperChart } from './paper-charts.ts';
import { stepCharts } from './profile-charts.ts';
import { TestAsRun } from './report/TestAsRun.tsx';
import { assumptionsOf, methodOf, modelInWords, seedOf, sourcesOf } from './report/wording.ts';
import { Distributions, Relations } from './results/Alternatives.tsx';
import { ExactEstimates, exactCharts } from './results/ExactResults.tsx';
import { eachMode, ModeChecks, ModeModels, Modes, modePaperChart, modesChart } from './results/ModesResults.tsx';
import { Reliability } from './results/Reliability.tsx';
import type { ExactAnswer, FitAnswer, LifeAnswer, ModesAnswer } from './solve.ts';
import { Checks, checksOf, Estimates, Labels, Levels, Lives, OwnFits } from './tables.tsx';

/** These differ with the kind of fit. */
interface Parts {
  conclusion?: VNode;
  model: VNode;
  charts: (Chart | false | undefined)[];
  checks?: VNode | VNode[];
}

function fitParts({ answer, full, timeUnit }: Reported<FitAnswer>, words: StressWords[]): Parts {
  const { result } = answer;
  const props = { answer, words, timeUnit };
  const fitted = result.curves && { ...props, curves: result.curves };
  const model = (
    <>
      <Untitled>
        <Estimates {...props} />
      </Untitled>
      <Labels {...props} />
      {full && <Levels {...props} />}
    </>
  );
  const charts = fitted
    ? [paperChart(fitted), ...stepCharts(fitted), ...lifeStressCharts(fitted), ...assumptionCharts(fitted)]
    : [];
  if (result.failures === 0 || result.missing)
    return {
      model,
      charts,
      checks: full && result.byDistribution && result.failures > 0 ? <Distributions {...props} /> : undefined,
    };
  if (!full)
    return {
      model,
      charts,
      checks: checksOf(answer).length > 0 ? <ChecksInWords checks={checksOf(answer)} /> : undefined,
    };
  const checks = (
    <>
      <Checks {...props} />
      <Distributions {...props} />
      <Relations {...props} />
      <OwnFits {...props} />
      {fitted && <Figures from={result} make={() => [...residualCharts(fitted), ownFitsChart(fitted)]} />}
    </>
  );
  return { model, charts, checks };
}

function modesParts(report: Reported<ModesAnswer>, words: StressWords[]): Parts {
  const { answer, full, timeUnit } = report;
  const each = eachMode(report, words);
  const checks = full ? (
    <>
      <ModeChecks each={each} />
      <Distributions {...report} />
    </>
  ) : (
    each.map((fitted) => <ChecksInWords key={fitted.mode} checks={checksOf(fitted.answer)} of={fitted.mode} />)
  );
  return {
    conclusion: full ? <Modes {...report} /> : undefined,
    model: <ModeModels each={each} />,
    charts: [modesChart(answer, timeUnit), ...each.map(modePaperChart)],
    checks: (full || words.length > 0) && each.some((fitted) => fitted.answer.result.checks) ? checks : undefined,
  };
}

function exactParts({ answer, timeUnit }: Reported<ExactAnswer>, [words]: StressWords[]): Parts {
  return {
    model: (
      <Untitled>
        <ExactEstimates answer={answer} words={words} />
      </Untitled>
    ),
    // Life against stress says more to a reader than the density of the slope does.
    charts: exactCharts(answer, words, timeUnit).toReversed(),
  };
}

function describe(report: Reported<LifeAnswer>): Contents {
  const { answer, form, fields, full, timeUnit } = report;
  const words = stressPaths(form).map((path) => stressWords(form, path));
  const parts =
    answer.kind === 'exact'
      ? exactParts({ ...report, answer }, words)
      : answer.kind === 'modes'
        ? modesParts({ ...report, answer }, words)
        : fitParts({ ...report, answer }, words);
  const fit = answer.kind !== 'exact' && { ...report, answer, words };
  const caveat = answer.kind === 'exact' ? undefined : answer.caveat;
  return {
    kind: 'Life test report',
    conclusion: (
      <>
        {full && <Lives title={labelled(words.length > 0 ? 'Life at use conditions' : 'Life', timeUnit)} {...answer} />}
        {parts.conclusion}
        {fit && !full && <Forecasts {...fit} reported brief />}
      </>
    ),
    sections: [
      { title: 'The test as run', content: <TestAsRun {...report} words={words} /> },
      {
        title: 'Model',
        content: (
          <>
            <p>{modelInWords(answer, words)}</p>
            <Given fields={fields} form={form} keys={/^(useProfile|degradation\..*)$/} />
            {parts.model}
          </>
        ),
      },
    ],
    charts: parts.charts,
    further: fit && {
      title: 'In service',
      content: (
        <>
          <Reliability {...fit} />
          <Forecasts {...fit} reported />
        </>
      ),
    },
    checks: (parts.checks || caveat) && (
      <>
        {caveat && <p>{caveat}</p>}
        {parts.checks}
      </>
    ),
    assumptions: assumptionsOf(report, words),
    method: methodOf(report),
    sources: sourcesOf(report),
    seed: seedOf(report),
    stresses: words,
    unlisted: answer.result.quantiles[0].calibrated
      ? /^(seed|steps|useProfile|degradation\..*)$/
      : /^(seed|steps|useProfile|degradation\..*|stopping|interval)$/,
  };
}

export const Report = reportOf(describe);
