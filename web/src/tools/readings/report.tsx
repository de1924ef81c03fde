// Describes the report of a planned degradation test.
import { exact, percent, withUnit } from '../../ui/format.ts';
import { unitsChart } from '../plan/charts.ts';
import { DeliveredTable } from '../plan/delivery/Promised.tsx';
import { aimOf, doubtAssumed, SEED, simulationOf } from '../plan/delivery/report-wording.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import { type Contents, present, type Reported, type Texts } from '../shared/report/contents.ts';
import { MEEKER_ESCOBAR, relationsInWords, transformsInWords } from '../shared/report/models.ts';
import { type Fact, Given, Untitled } from '../shared/report/parts.tsx';
import { reportOf } from '../shared/report/ReportTab.tsx';
import { pathsChart, readingsCountChart } from './charts.ts';
import type { ReadingsAnswer } from './solve.ts';
import { RunSheet, Schedules } from './tables.tsx';

const RETAINED = { linear: '1 − g', power: '1 − g', exponential: 'exp(−g)', 'inverse-linear': '1/(1 + g)' };

const SCHEDULES = {
  workable:
    'The schedule is a compromise. Most units are spread evenly over three levels, so that the readings can check the path and the stress relation, and the rest go where they tell most.',
  optimal: 'The schedule is the one that makes $V$ least.',
  chambers: 'The levels were given. The allocation makes $V$ least, within their limits.',
  given: 'The schedule was given, and not optimised.',
};

const PLANNING_VALUES = /^(stress\.(use|high)|threshold|retained|guess\.(?!path$|error$).*|doubt\..*)$/;
// The guessed point and the doubt read better as phrases than field by field.
const LISTED = new RegExp(`(?!guess\\.point|doubt)${PLANNING_VALUES.source}`);

function methodOf(answer: ReadingsAnswer): Texts {
  const { guess, stress, design, knownPath } = answer.request;
  return [
    'A unit’s loss $g$ grows as a power $n$ of time $t$, with a log time scale $μ$ that is linear in the transformed stress $x$:',
    `$ln g = n (ln t − μ(x))${guess.unitSigma ? ' + rate' : ''}$`,
    present([
      `A reading is the initial value times $${RETAINED[guess.path]}$, with ${guess.error ?? 'normal'} measurement error.`,
      guess.unitSigma ? 'The rate is a normal deviation of each unit’s own.' : undefined,
      guess.batchSigma ? 'Units that are read together also share the deviation of their batch.' : undefined,
      transformsInWords([stress]),
    ]).join(' '),
    `The planning values fix that model${knownPath ? '' : ', though the analysis will estimate the form of the path too'}. Let $F$ be the information in all the readings, with the model linearised about the median unit, and $a$ the gradient of log life in use. Its estimate has the large-sample variance`,
    '$V = a′ F^{−1} a$',
    SCHEDULES[design?.kind ?? 'optimal'],
    simulationOf(answer),
  ];
}

function describe(report: Reported<ReadingsAnswer>): Contents {
  const { answer, form, fields, timeUnit, full } = report;
  const { request, result } = answer;
  const words = stressWords(form, 'stress');
  const { stress, time, retained } = request.guess.point;
  const guessed: Fact = [
    `Retention after ${withUnit(exact(time), timeUnit)} at ${words.level(stress)}`,
    percent(retained, 6),
  ];
  const test = (
    <Untitled>
      <RunSheet {...report} />
    </Untitled>
  );
  const model = (
    <>
      <p>
        The path is taken to be {request.guess.path}, with {relationsInWords([request.stress], [words])}.
      </p>
      <Given fields={fields} form={form} keys={LISTED} facts={[...aimOf(answer, timeUnit), guessed]} />
    </>
  );
  return {
    kind: 'Degradation test plan',
    sections: [
      { title: 'The test to run', content: test },
      { title: 'Model and planning values', content: model },
    ],
    charts: [
      pathsChart(report),
      result.curves && unitsChart(result, result.curves.byUnits),
      readingsCountChart(answer),
    ],
    checks: full && (
      <>
        <DeliveredTable {...report} />
        <Schedules {...report} />
      </>
    ),
    assumptions: [
      doubtAssumed(answer, form),
      'One path and one stress relation hold from use to the highest level.',
      request.knownPath && 'The analysis will take the form of the path as known.',
      request.readings && 'Reading a unit does not change how it ages.',
      'The units tested are typical of those in use.',
    ],
    method: methodOf(answer),
    sources: [MEEKER_ESCOBAR, 'Shi, Escobar and Meeker (2009), for plans of destructive readings.'],
    seed: SEED,
    unlisted: PLANNING_VALUES,
  };
}

export const Report = reportOf(describe);
