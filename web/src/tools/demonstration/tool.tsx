import type { VNode } from 'preact';
import { chance, counted, factor, figure, inFit, lifeSpan, percent, withUnit } from '../../ui/format.ts';
import { conditionName, whereUsed } from '../shared/inputs/use-conditions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { wordsOf } from './charts.ts';
import { convert, fill } from './convert.ts';
import { BLANK, EXAMPLES } from './examples.ts';
import { demonstrationSections } from './inputs.ts';
import { isSolder, withModel } from './models.ts';
import { safely, shareShown, testLength } from './rounding.ts';
import { ifPassed, SuccessRunSentence } from './SuccessRun.tsx';
import { type DemonstrationAnswer, isShown } from './solve.ts';
import { cycleInWords, cyclesInYear } from './thermal-cycle.ts';

type View = ViewProps<DemonstrationAnswer>;

/** Writes the conditions on test and in use. */
function placesOf({ answer: { request }, form }: View): [string, string] {
  if (isSolder(form)) return [` ${cycleInWords(withModel(form), 'test')}`, cycleInWords(withModel(form), 'use')];
  const words = wordsOf(form);
  if (words.length === 0) return ['', 'in use'];
  const levels = request.stresses?.map(({ test }) => test) ?? [];
  return [
    ` at ${conditionName(words, levels).replace(', ', ' and ')}`,
    whereUsed(withModel(form), words, request.stresses),
  ];
}

function lifeInUse(life: number, { form, timeUnit }: View): string {
  const years = isSolder(form) ? life / cyclesInYear(form) : 0;
  return lifeSpan(life, timeUnit) + (years >= 2 ? ` (${figure(years, 2)}\u00a0years)` : '');
}

function Sentence(view: View): VNode {
  const { answer, timeUnit } = view;
  if (isShown(answer) && answer.sizes) return <SuccessRunSentence {...answer} />;
  const { request, result } = answer;
  const [tested, used] = placesOf(view);
  const duration = testLength(request.duration, result.duration, timeUnit);
  const life = lifeInUse(request.life ?? safely(result.life, 3, 'down'), view);
  if (!isShown(answer)) {
    return (
      <>
        <strong>{duration}</strong>
        {tested || ' on test'} equals <strong>{life}</strong> {used}. The acceleration factor is {factor(result.factor)}
        .
      </>
    );
  }
  const { allowed, reliability, confidence } = answer.request;
  return (
    <>
      Run{' '}
      <strong>
        {counted(answer.result.units, 'unit')} for {duration}
      </strong>
      {tested}. {ifPassed(allowed)}, that shows with {shareShown(answer.result.confidence, confidence, chance)}{' '}
      confidence that{' '}
      <strong>
        {shareShown(answer.result.reliability, reliability, percent)} last {life}
      </strong>{' '}
      {used}.
    </>
  );
}

function Footnote({ answer, timeUnit }: View): VNode | null {
  if (!isShown(answer) || answer.sizes) return null;
  const { passProbability, failureRate, factor: speed } = answer.result;
  const rate = failureRate && inFit(failureRate, timeUnit);
  const fit = rate ? `, or ${figure(safely(rate, 3, 'up'))} FIT at most` : '';
  return (
    <p>
      A product that lasts twice as long <strong>passes {chance(passProbability[0])} of the time</strong>, and one that
      lasts four times as long, {chance(passProbability[1])}.
      {speed !== 1 && ` The acceleration factor is ${factor(speed)}.`}
      {failureRate &&
        ` A pass shows an MTBF of at least ${withUnit(figure(safely(1 / failureRate, 3, 'down')), timeUnit)}${fit}.`}
      {answer.successRun && (
        <>
          {' '}
          A plain success run, of one full life for each unit, takes{' '}
          <strong>{counted(answer.successRun, 'unit')}</strong>.
        </>
      )}
    </p>
  );
}

export const tool: Tool<DemonstrationAnswer> = {
  examples: EXAMPLES,
  blank: BLANK,
  convert,
  fill,
  sections: demonstrationSections,
  Sentence,
  Footnote,
  tabs: () => import('./tabs.tsx'),
  method: ['demonstration'],
  report: () => import('./report.tsx'),
};
