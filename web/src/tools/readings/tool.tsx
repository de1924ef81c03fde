import type { VNode } from 'preact';
import { counted, inWords } from '../../ui/format.ts';
import { Conditions, Promised } from '../plan/delivery/Promised.tsx';
import { WhatWouldMeetIt } from '../plan/delivery/Remedies.tsx';
import { curedAim } from '../plan/form/aim.ts';
import { spanOf } from '../plan/form/calendar.ts';
import { doubtInNewRelation } from '../plan/form/doubt.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { convert } from './convert.ts';
import { BLANK, EXAMPLES } from './examples.ts';
import { readingsSections } from './inputs.ts';
import { readingsRemedies } from './levers.ts';
import type { ReadingsAnswer } from './solve.ts';
import { ovensOf, timesOf } from './tables.tsx';

function Sentence(view: ViewProps<ReadingsAnswer>): VNode {
  const { request, result, calendar } = view.answer;
  const words = stressWords(view.form, 'stress');
  const ovens = ovensOf(result);
  const times = request.readings ?? timesOf(calendar, result).filter((time) => time > 0);
  const span = spanOf(calendar, Math.max(...times));
  return (
    <>
      Test{' '}
      <strong>
        {counted(result.units, request.readings ? 'unit' : 'specimen')} at{' '}
        {ovens.length > 4 ? `${ovens.length} levels` : inWords(ovens.map(words.level))}
      </strong>
      , {request.readings ? `each read ${times.length} times` : `with ${counted(times.length, 'pull')}`} in {span}.{' '}
      <Promised {...view} use={words.level(request.stress.use)} />
    </>
  );
}

export const tool: Tool<ReadingsAnswer> = {
  examples: EXAMPLES,
  blank: BLANK,
  convert,
  fill: doubtInNewRelation,
  cure: curedAim,
  sections: readingsSections,
  Sentence,
  Footnote: Conditions,
  Advice: (props) => <WhatWouldMeetIt {...props} remedies={readingsRemedies} />,
  tabs: () => import('./tabs.tsx'),
  method: ['planning-readings'],
  report: () => import('./report.tsx'),
};
