import type { VNode } from 'preact';
import { counted, exact, inWords } from '../../ui/format.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { usedLevels } from './charts.ts';
import { lifeRemedies } from './delivery/levers.ts';
import { Conditions, Promised } from './delivery/Promised.tsx';
import { WhatWouldMeetIt } from './delivery/Remedies.tsx';
import { BLANK, EXAMPLES } from './examples.ts';
import { spanOf } from './form/calendar.ts';
import { shiftedChances } from './form/chances.ts';
import { convert, cure } from './form/convert.ts';
import { doubtInNewRelation } from './form/doubt.ts';
import { planSections } from './form/inputs.ts';
import { type At, stressesOf, wordsOf } from './form/stresses.ts';
import type { PlanAnswer } from './solve.ts';

function Sentence(view: ViewProps<PlanAnswer>): VNode {
  const { answer, form } = view;
  const { request, result, calendar } = answer;
  const words = wordsOf(form);
  const at = (stress: At): string => conditionName(words, stress).replace(', ', ' and ');
  const levels = usedLevels(result);
  const length = (duration: number): string => ` for ${spanOf(calendar, duration)}`;
  const counts = levels.map(({ readAt = [] }) => readAt.length);
  const reads = Math.max(...counts);
  const alike = levels.every(({ duration }) => duration === levels[0].duration);
  const parts = levels.map(
    (level, i) =>
      `${i === 0 ? counted(level.units, 'unit') : exact(level.units)} at ${at(level.stress)}${alike || reads > 0 ? '' : length(level.duration)}`,
  );
  const tightened = levels
    .filter(({ threshold }) => threshold !== request.degradation?.threshold)
    .map(({ threshold, stress }) => `to ${exact(threshold ?? 0)} at ${at(stress)}`);
  return (
    <>
      Test{' '}
      <strong>
        {levels.length > 5
          ? `${counted(result.units, 'unit')} at ${levels.length} levels`
          : words.length > 1
            ? parts.join('; ')
            : inWords(parts)}
      </strong>
      {alike && length(levels[0].duration)}
      {!alike && reads > 0 && ` for up to ${spanOf(calendar, Math.max(...levels.map(({ duration }) => duration)))}`}
      {reads > 0 && `, with ${Math.min(...counts) < reads ? 'up to ' : ''}${counted(reads, 'read point')}`}
      {tightened.length > 0 && `, with the threshold tightened ${inWords(tightened)}`}.{' '}
      <Promised {...view} use={at(stressesOf(request).map(({ use }) => use))} />
    </>
  );
}

export const tool: Tool<PlanAnswer> = {
  examples: EXAMPLES,
  blank: BLANK,
  convert,
  fill: doubtInNewRelation,
  shifts: shiftedChances,
  cure,
  // With no goal, the advice under this warning tries each cure for it, and two aims side by side would confuse.
  offers: ({ code }, { request }) => code !== 'poor-precision' || request.goal !== undefined,
  sections: planSections,
  Sentence,
  Footnote: Conditions,
  Advice: (props) => <WhatWouldMeetIt {...props} remedies={lifeRemedies} />,
  tabs: () => import('./tabs.tsx'),
  method: ['planning'],
  report: () => import('./report.tsx'),
};
