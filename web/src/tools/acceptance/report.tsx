// Describes the report of a shortened or staged acceptance test.
import type { VNode } from 'preact';
import type { Growth } from '../../../../wasm/types/index.ts';
import { exact, figure, fine, labelled } from '../../ui/format.ts';
import { ChecksTable, cell, Table } from '../../ui/Table.tsx';
import type { Contents, Reported, Texts } from '../shared/report/contents.ts';
import { ChecksInWords, Given, Untitled } from '../shared/report/parts.tsx';
import { reportOf } from '../shared/report/ReportTab.tsx';
import { growthChart, lotCharts, pilotChart, stopChart } from './charts.ts';
import { verdictInWords } from './RunSheet.tsx';
import type { AcceptanceAnswer } from './solve.ts';
import { Pilot, pilotChecks, Risks, StagedPlan, Stages } from './tables.tsx';

type View = Reported<AcceptanceAnswer>;

const PATHS: Record<Growth['form'], string> = {
  power: 't^{n}',
  'power-exponential': 't^{n} exp(c t)',
  saturating: '1 − k exp(−t/τ)',
};

function methodOf({ request, result, extras: { fit } }: AcceptanceAnswer): Texts {
  return [
    `Degradation keeps one shape of distribution, and its scale follows the path $h(t) = ${PATHS[request.growth.form]}$. If the limit at the full test time $t_{0}$ is $C_{0}$, then a reading has the same chance of passing at any time $t$ under the limit`,
    '$C(t) = C_{0} h(t)/h(t_{0})$',
    result.good &&
      'Each stage measures new units. The lot is rejected as soon as the count of readings over their limits passes the acceptance number, and is accepted only at the end, so the probability of acceptance is binomial. The expected time sums each gap between stages, times the chance of still running.',
    request.consumerRisk !== undefined &&
      'The plan has the smallest sample size, and then the smallest acceptance number, that meet both risks.',
    fit &&
      'The pilot readings are fitted by maximum likelihood, with one shape and a scale for each time, and Wald bounds. The path is least squares through those scales.',
    fit?.angle !== undefined &&
      'Readings on two axes become a radius, and an analysis of variance checks that their angle does not drift.',
  ];
}

/** Gives the readings of the lot on test, once there are some. */
function Lot({ answer: { result }, form, timeUnit }: View): VNode {
  const over = result.progress?.exceedances ?? [];
  return (
    <Table
      title="Readings of this lot"
      heads={['Stage', labelled('Time', timeUnit), 'Limit', 'Over the limit', 'Readings']}
      rows={result.times.flatMap((time, i) =>
        form.text(`readings.${i}`)
          ? [
              [
                String(i + 1),
                cell(time, (value) => figure(value, 4)),
                cell(result.thresholds[i], fine),
                cell(over[i], exact),
                form.text(`readings.${i}`),
              ],
            ]
          : [],
      )}
    />
  );
}

function describe(report: View): Contents {
  const { answer, form, fields, timeUnit, full } = report;
  const {
    request,
    result,
    staged,
    aside,
    extras: { fit },
  } = answer;
  const begun = result.good && !aside && result.times.some((_, i) => form.text(`readings.${i}`));
  const stops = request.stopAt !== undefined;
  // Stages are a second thought in a plan that stops early, so its summary gives them only in words.
  const tabled = full || !stops;
  // With no risks to work out, only a pilot fit has a use for the distribution.
  const model = result.good || fit ? /^(growth|distribution)\./ : /^growth\./;
  const test = (
    <>
      <Given
        fields={fields}
        form={form}
        keys={result.good ? /^(duration|threshold|stopAt|\w+Risk)$/ : /^(duration|threshold|stopAt)$/}
      />
      {staged && stops && (
        <p>
          <StagedPlan {...report} />
        </p>
      )}
      {staged && tabled && (
        <Untitled>
          <Stages {...report} />
        </Untitled>
      )}
      {result.good && tabled && <Risks {...report} />}
      {begun && <Lot {...report} />}
    </>
  );
  const path = (
    <>
      <Given fields={fields} form={form} keys={model} />
      {fit && <Pilot {...report} fit={fit} />}
    </>
  );
  return {
    kind: begun ? 'Acceptance test report' : 'Acceptance test plan',
    conclusion: (begun || aside) && (
      <p>
        <strong>
          {aside
            ? 'There is no verdict on the lot until its readings are corrected.'
            : verdictInWords(result, timeUnit)}
        </strong>
      </p>
    ),
    sections: [
      { title: begun ? 'The test' : 'The test to run', content: test },
      { title: 'Model', content: path },
    ],
    charts: [
      (stops ? stopChart : growthChart)(answer, timeUnit),
      ...(result.good ? lotCharts(request, result, timeUnit) : []),
      pilotChart(answer, timeUnit),
    ],
    checks:
      fit &&
      (full ? (
        <ChecksTable tests={pilotChecks(fit)} note="A p below 0.05 speaks against the assumption." />
      ) : (
        <ChecksInWords checks={pilotChecks(fit)} />
      )),
    assumptions: [
      'Every lot has the same shape of distribution and the same degradation path, and lots differ only in scale.',
      fit ? 'The path that was fitted to the pilot data is taken as exact.' : 'The path is as it was given.',
      'Readings are independent, and the units are drawn at random from the lot.',
    ],
    method: methodOf(answer),
    sources: [
      'B. H. Park, H. K. Lim and J. S. Jang (2005), Design of Degradation Test without Replacement Based on Tightened Critical Value. Journal of Applied Reliability 5, 167–180.',
    ],
    unlisted: new RegExp(
      `^(duration|threshold|stopAt|\\w+Risk|growth\\..*|distribution\\..*${result.good ? '' : '|good.*|bad.*|lots|sizing|perStage|allowed'}${request.inspections ? '|stages' : ''})$`,
    ),
  };
}

export const Report = reportOf(describe);
