// Describes the report of a planned life test.

import type { Design } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import { exact, percent, withUnit } from '../../ui/format.ts';
import { spoken } from '../life/results/sentence.tsx';
import type { StressWords } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Contents, Reported, Texts } from '../shared/report/contents.ts';
import { CHO_SEO, MEEKER_ESCOBAR, relationsInWords, SCATTERS, transformsInWords } from '../shared/report/models.ts';
import { type Fact, Given, Untitled } from '../shared/report/parts.tsx';
import { reportOf } from '../shared/report/ReportTab.tsx';
import {
  certificateChart,
  durationChart,
  fanChart,
  lifeChart,
  planeChart,
  tighteningCharts,
  unitsChart,
} from './charts.ts';
import { DeliveredTable } from './delivery/Promised.tsx';
import { aimOf, doubtAssumed, SEED, simulationOf } from './delivery/report-wording.ts';
import { type At, stressesOf, wordsOf } from './form/stresses.ts';
import { isCertifiable, plannedOf } from './planned.ts';
import type { PlanAnswer } from './solve.ts';
import { Changes, Designs, ReadCalendar, RunSheet } from './tables.tsx';
import { PrecisionMaps } from './tabs/PrecisionMaps.tsx';

/** Each gives the design's name, and how its levels and units were chosen. */
const DESIGNS: Record<Design<At>['kind'], [name: string, how: string]> = {
  optimal: ['Optimum', 'The levels and the allocation are those that make $V$ least.'],
  compromise: [
    'Compromise',
    'A fixed share of the units goes to a level midway, so that the data can check the stress relation. The low level and its allocation make $V$ least.',
  ],
  ratio: [
    'Fixed allocation ratio',
    'Three levels share the units in a fixed ratio, and the low level makes $V$ least.',
  ],
  'equal-failures': [
    'Equal expected failures',
    'Three levels have equal expected failures, and the low level makes $V$ least.',
  ],
  robust: [
    'Robust (minimax)',
    'The low level and its allocation are the best for the worst case, over a grid of true failure probabilities.',
  ],
  given: ['As given', 'The levels and their units were given, and not optimised.'],
  chambers: [
    'Optimum for the chambers',
    'The levels are those of the chambers. The allocation makes $V$ least, within each chamber’s limits.',
  ],
  dependable: [
    'Dependable',
    'The plan was found by a search, which starts from $V$ averaged over the doubt and ends with simulated runs of each candidate. The figures quoted come from fresh random numbers.',
  ],
};

const PLANNING_VALUES = /^(stress(es\.1)?\.(use|high)|guess\..*|degradation\..*|doubt\..*)$/;
// A guessed point and the doubt read better as phrases than field by field.
const LISTED = new RegExp(`(?!guess\\.points|doubt)${PLANNING_VALUES.source}`);

const pointsOf = ({ guess }: PlanAnswer['request'], words: StressWords[], timeUnit: string): Fact[] =>
  (guess.points ?? []).map(({ p, time, stress }) => [
    `Failed by ${withUnit(exact(time), timeUnit)} at ${conditionName(words, stress)}`,
    percent(p, 6),
  ]);

function methodOf(answer: PlanAnswer): Texts {
  const { request } = answer;
  const stresses = stressesOf(request);
  return [
    'The log of a unit’s life $t$ is linear in the transformed stress $x$, with a scatter $σ$:',
    `$ln t = β_{0} + ${stresses.length > 1 ? 'β_{1} x_{1} + β_{2} x_{2}' : 'β_{1} x'} + σ Z$`,
    `${SCATTERS[request.distribution]} ${transformsInWords(stresses)}`,
    request.degradation &&
      'A unit degrades as $D_{0} + Θ t^{m}$, at a rate $Θ$ of its own, and fails at the threshold $D$. A tightened threshold $D_{i}$ moves a level’s log times by $ln((D_{i} − D_{0})/(D − D_{0}))/m$.',
    'The planning values fix those parameters. Let $F$ be the Fisher information of one unit, averaged over the levels by their allocation, and $a$ the gradient of the log percentile in use. With $N$ units, its estimate has the large-sample variance',
    '$V = σ^{2} a′ F^{−1} a / N$',
    `With $z$ the normal quantile, the bounds reach the factor $exp(z V^{1/2})$ each way. ${DESIGNS[request.design?.kind ?? 'optimal'][1]}`,
    simulationOf(answer),
  ];
}

function describe(report: Reported<PlanAnswer>): Contents {
  const { answer, form, fields, timeUnit, full } = report;
  const { request, result } = answer;
  if (!result.curves) throw new Error('A report needs the curves.');
  const words = wordsOf(form);
  const { planned, single } = plannedOf(report, result.curves);
  const kind = request.design?.kind ?? 'optimal';
  const test = (
    <>
      <Untitled>
        <RunSheet {...planned} />
      </Untitled>
      <ReadCalendar {...planned} />
    </>
  );
  const model = (
    <>
      <p>
        Life is taken to be {spoken(request.distribution)}, with {relationsInWords(stressesOf(request), words)}.
      </p>
      <Given
        fields={fields}
        form={form}
        keys={LISTED}
        facts={[['Design', DESIGNS[kind][0]], ...aimOf(answer, timeUnit), ...pointsOf(request, words, timeUnit)]}
      />
    </>
  );
  return {
    kind: 'Accelerated test plan',
    sections: [
      { title: 'The test to run', content: test },
      { title: 'Model and planning values', content: model },
    ],
    charts: [
      single ? lifeChart(single) : planeChart(planned),
      unitsChart(result, planned.curves.byUnits),
      durationChart(planned),
      ...(request.degradation ? [...tighteningCharts(planned), fanChart(planned)] : []),
    ],
    checks: full && (
      <>
        <DeliveredTable {...report} />
        <Designs {...planned} />
        <Changes {...planned} />
        {single && kind === 'optimal' && isCertifiable(single) && (
          <Figures from={result} make={() => [certificateChart(single)]} />
        )}
        <PrecisionMaps answer={answer} words={words} />
      </>
    ),
    assumptions: [
      doubtAssumed(answer, form),
      'One failure mode, one scatter and one stress relation hold from use to the highest level.',
      request.degradation && 'The path exponent is known.',
      'Units fail independently, and are typical of those in use.',
    ],
    method: methodOf(answer),
    sources: [
      MEEKER_ESCOBAR,
      request.degradation && CHO_SEO,
      words.length > 1 && 'Escobar and Meeker (1995), for plans of two stresses.',
    ],
    seed: SEED,
    unlisted: kind === 'robust' ? PLANNING_VALUES : new RegExp(`${PLANNING_VALUES.source}|^design\\.p(Use|High)`),
  };
}

export const Report = reportOf(describe);
