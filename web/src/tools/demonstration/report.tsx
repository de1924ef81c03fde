// Describes the report of a demonstration test, or of an acceleration factor alone.

import { exact, factor } from '../../ui/format.ts';
import { spoken } from '../life/results/sentence.tsx';
import type { Contents, Reported, Texts } from '../shared/report/contents.ts';
import { MEEKER_ESCOBAR, MISSION_PROFILE, SCATTERS, transformsInWords } from '../shared/report/models.ts';
import { type Fact, Given } from '../shared/report/parts.tsx';
import { reportOf } from '../shared/report/ReportTab.tsx';
import { damageChart, passingChart, scatterChart, slopeCharts, unitsChart } from './charts.ts';
import { testLength } from './rounding.ts';
import { SuccessRunTable } from './SuccessRun.tsx';
import { type DemonstrationAnswer, isShown, type Shown } from './solve.ts';

type View = Reported<DemonstrationAnswer>;

const REQUIREMENT = /^(life|reliability|confidence)$/;
const SIZE = /^(units|duration|allowed)$/;
const CONDITIONS = /^(stresses\.\d\.(test|use)(Min)?|useProfile)$/;
const SCATTER = /^(shape|sigma)$/;
const MODEL = /^(model|distribution|shape|sigma|stresses\.\d\.(constant|relation))$/;

const TYPICAL = 'Units fail independently, and are typical of those in use.';
const BINOMIAL = [
  'The confidence $C$ is the binomial chance that more than the $r$ failures allowed occur among the $n$ units, if each fails with the chance $q$:',
  '$C = 1 − Σ_{i ≤ r} n!/(i! (n − i)!) q^{i} (1 − q)^{n − i}$',
];

const sizeOf = ({ request, result }: Shown): Fact[] => [
  ['Sample size', exact(result.units)],
  ['Failures allowed', exact(request.allowed ?? 0)],
];

function successRun({ fields, form }: View, answer: Shown): Contents {
  const test = (
    <>
      <Given
        fields={fields}
        form={form}
        keys={REQUIREMENT}
        facts={[...sizeOf(answer), ['Test time', 'One full life']]}
      />
      <SuccessRunTable {...answer} />
    </>
  );
  return {
    kind: 'Demonstration test plan',
    sections: [{ title: 'The test to run', content: test }],
    charts: [],
    assumptions: ['Each unit runs for one full life, under the conditions of use or their equal.', TYPICAL],
    method: [
      ...BINOMIAL,
      'Each unit runs for one life, so $q$ is one less the reliability, whatever the distribution. The sample size is the least that reaches the confidence.',
    ],
    sources: [MEEKER_ESCOBAR],
    unlisted: /^(?!find$)/,
  };
}

function methodOf({ answer, form }: View): Texts {
  const { stresses, useProfile } = answer.request;
  const speeding = stresses
    ? [
        'Log life is linear in each transformed stress $x$, with an assumed slope $β$. So the test is faster than use by the acceleration factor',
        `$A = exp(${stresses.length > 1 ? 'Σ ' : ''}β (x_{use} − x_{test}))$`,
        `${transformsInWords(stresses)} ${useProfile ? MISSION_PROFILE : ''}`,
        form.text('model') === 'q10' && 'Each rise of 10 °C divides life by $Q_{10}$, so $β = −(ln Q_{10})/10$.',
      ]
    : [
        answer.result.factor === 1
          ? 'The test is not accelerated, so the acceleration factor $A$ is 1.'
          : 'The acceleration factor $A$ was given.',
      ];
  if (!isShown(answer)) return [...speeding, 'A time $t$ on test equals the time $A t$ in use.'];
  return [
    ...speeding,
    `Log life is $μ + σ Z$, where ${SCATTERS[answer.request.distribution]} Let $F$ be the distribution function of $Z$. A unit that only just has the reliability $R$ at the life $L$ fails a test of length $t$ with the chance`,
    '$q = F(F^{−1}(1 − R) + ln(A t/L)/σ)$',
    ...BINOMIAL,
    'Any four of $L$, $R$, $C$, $n$ and $t$ give the fifth, which the conclusion rounds to the side on which its claim holds.',
    answer.result.failureRate !== undefined &&
      'The upper bound on the failure rate is $χ^{2}/(2 n t A)$, with the quantile $C$ of chi-squared on $2 r + 2$ degrees of freedom.',
  ];
}

function describe(report: View): Contents {
  const { answer, form, fields, timeUnit } = report;
  if (isShown(answer) && answer.sizes) return successRun(report, answer);
  const { request, result } = answer;
  const shown = isShown(answer) && answer;
  const charts = [
    ...(shown ? [passingChart(shown), unitsChart(shown, timeUnit)] : []),
    ...(request.stresses ? [damageChart(report), ...slopeCharts(report)] : []),
    shown && scatterChart(shown, report),
  ];
  // The form asks for the scatter with the requirement. Here it follows its distribution.
  const scatterLast = fields.toSorted((a, b) => Number(SCATTER.test(a.key)) - Number(SCATTER.test(b.key)));
  const test: Fact[] = [
    ...(shown ? sizeOf(shown) : []),
    ['Test time', testLength(request.duration, result.duration, timeUnit)],
  ];
  return {
    kind: shown ? 'Demonstration test plan' : 'Acceleration factor report',
    sections: [
      fields.some(({ key }) => REQUIREMENT.test(key)) && {
        title: 'Requirement',
        content: <Given fields={fields} form={form} keys={REQUIREMENT} />,
      },
      { title: 'The test to run', content: <Given fields={fields} form={form} keys={CONDITIONS} facts={test} /> },
      {
        title: 'Model',
        content: (
          <Given
            fields={scatterLast}
            form={form}
            keys={MODEL}
            facts={[['Acceleration factor', request.factor ? exact(request.factor) : factor(result.factor)]]}
          />
        ),
      },
    ],
    charts,
    assumptions: [
      'The test fails the product in the way that use does.',
      result.factor !== 1 &&
        `The ${request.stresses ? 'constants of the acceleration model are' : 'acceleration factor is'} certain.`,
      shown &&
        `Life is ${spoken(shown.request.distribution)}${shown.request.distribution === 'exponential' ? '' : ', with the scatter that was given'}.`,
      shown && 'The confidence allows for chance alone. A wrong model usually matters more than the sample size.',
      request.useProfile && 'The conditions of the mission profile alternate quickly beside the life.',
      shown && TYPICAL,
    ],
    method: methodOf(report),
    sources: [MEEKER_ESCOBAR],
    unlisted: new RegExp([REQUIREMENT, SIZE, CONDITIONS, MODEL].map(({ source }) => source).join('|')),
  };
}

export const Report = reportOf(describe);
