import type { VNode } from 'preact';
import { Figures } from '../../plots/Figure.tsx';
import { convertTime } from '../../tables/text/units.ts';
import { counted, exact, factor, figure, lifeSpan, percent, withUnit } from '../../ui/format.ts';
import type { Tab } from '../../ui/Tabs.tsx';
import { conditionName, whereUsed } from '../shared/inputs/use-conditions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { damageChart, passingChart, scatterChart, slopeCharts, unitsChart, wordsOf } from './charts.ts';
import { convert } from './convert.ts';
import { BLANK, EXAMPLES } from './examples.ts';
import { Finished } from './Finished.tsx';
import { demonstrationSections } from './inputs.ts';
import { withModel } from './models.ts';
import { type DemonstrationAnswer, isShown } from './solve.ts';

type View = ViewProps<DemonstrationAnswer>;

/** Rounds to the side on which the claim still holds. */
function safely(value: number, digits: number, direction: 'up' | 'down'): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - digits + 1);
  const steps = direction === 'up' ? Math.ceil(value / step - 1e-6) : Math.floor(value / step + 1e-6);
  return Number((steps * step).toPrecision(digits + 1));
}

const shareShown = (share: number, given?: number): string =>
  given ? percent(given, 8) : percent(share > 0.5 ? 1 - safely(1 - share, 2, 'up') : safely(share, 2, 'down'), 12);

function Sentence({ answer, form, timeUnit }: View): VNode {
  const { request, result } = answer;
  const words = wordsOf(form);
  const tested =
    words.length > 0
      ? ` at ${conditionName(words, request.stresses?.map(({ test }) => test) ?? []).replace(', ', ' and ')}`
      : '';
  const used = words.length > 0 ? whereUsed(withModel(form), words, request.stresses) : 'in use';
  const duration = withUnit(exact(request.duration ?? safely(result.duration, 4, 'up')), timeUnit);
  const life = lifeSpan(request.life ?? safely(result.life, 3, 'down'), timeUnit);
  if (!isShown(answer)) {
    return (
      <>
        <strong>{duration}</strong>
        {tested || ' on test'} equals <strong>{life}</strong> {used}. The acceleration factor is {factor(result.factor)}
        .
      </>
    );
  }
  const { allowed = 0, reliability, confidence } = answer.request;
  return (
    <>
      Run{' '}
      <strong>
        {counted(answer.result.units, 'unit')} for {duration}
      </strong>
      {tested}. If {allowed === 0 ? 'none fails' : `at most ${allowed} ${allowed === 1 ? 'fails' : 'fail'}`}, that shows
      with {shareShown(answer.result.confidence, confidence)} confidence that{' '}
      <strong>
        {shareShown(answer.result.reliability, reliability)} last {life}
      </strong>{' '}
      {used}.
    </>
  );
}

function Footnote({ answer, timeUnit }: View): VNode | null {
  if (!isShown(answer)) return null;
  const { passProbability, failureRate, factor: speed } = answer.result;
  const hours = convertTime(1, timeUnit, 'h');
  const fit = failureRate && hours ? `, or ${figure(safely((1e9 * failureRate) / hours, 3, 'up'))} FIT at most` : '';
  return (
    <p>
      A product that lasts twice as long <strong>passes {percent(passProbability[0])} of the time</strong>, and one that
      lasts four times as long, {percent(passProbability[1])}.
      {speed !== 1 && ` The acceleration factor is ${factor(speed)}.`}
      {failureRate &&
        ` A pass shows an MTBF of at least ${withUnit(figure(safely(1 / failureRate, 3, 'down')), timeUnit)}${fit}.`}
    </p>
  );
}

function tabs(view: View): (Tab | false)[] {
  const { answer, timeUnit } = view;
  const { request, result } = answer;
  if (!result.curves) return [];
  if (!isShown(answer)) {
    const content = <Figures from={result} make={() => [damageChart(view), ...slopeCharts(view)]} />;
    return [Boolean(request.stresses) && { id: 'test', label: 'The test', content }];
  }
  const test = (
    <>
      <Figures from={result} make={() => [unitsChart(answer, timeUnit), passingChart(answer)]} />
      <Finished shown={answer} view={view} />
    </>
  );
  return [
    { id: 'test', label: 'The test', content: test },
    (request.stresses !== undefined || answer.request.distribution !== 'exponential') && {
      id: 'assumptions',
      label: 'Wrong assumptions',
      content: <Figures from={result} make={() => [...slopeCharts(view), scatterChart(answer, view)]} />,
    },
    request.useProfile !== undefined && {
      id: 'use',
      label: 'The use',
      content: <Figures from={result} make={() => [damageChart(view)]} />,
    },
  ];
}

export const tool: Tool<DemonstrationAnswer> = {
  examples: EXAMPLES,
  blank: BLANK,
  convert,
  sections: demonstrationSections,
  Sentence,
  Footnote,
  tabs,
  method: ['demonstration'],
};
