import type { VNode } from 'preact';
import method from '../../../../docs/methods/acceptance.md';
import type { AcceptanceFitResult, Growth } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import { counted, exact, figure, fine, fixed, labelled, percent, withUnit } from '../../ui/format.ts';
import { type Cell, ChecksTable, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import { confidenceOf } from '../common-inputs.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { growthChart, lotCharts, pilotChart } from './charts.ts';
import { EXAMPLES } from './examples.ts';
import { acceptanceSections, fromPilot, SOURCES } from './inputs.ts';
import { RunSheet } from './RunSheet.tsx';
import type { AcceptanceAnswer } from './solve.ts';

function Sentence({ answer: { request, result }, timeUnit }: ViewProps<AcceptanceAnswer>): VNode {
  const time = (value: number): string => withUnit(figure(value, 4), timeUnit);
  const { perStage, allowed, bad, times } = result;
  const stopAt = request.stopAt === request.duration ? undefined : request.stopAt;
  return (
    <>
      {stopAt !== undefined && (
        <>
          To stop at {time(stopAt)} in place of {time(request.duration)},{' '}
          <strong>
            tighten the limit from {exact(request.threshold)} to {figure(result.stopThreshold)}
          </strong>
          .{' '}
        </>
      )}
      {perStage === undefined ? (
        <>
          In {counted(times.length, 'stage')}, the limit starts at {figure(result.thresholds[0])} after {time(times[0])}
          .
        </>
      ) : (
        <>
          {stopAt === undefined ? 'Read' : 'Or read'}{' '}
          <strong>
            {counted(perStage, 'unit')} at {times.length === 1 ? 'the end' : `each of ${times.length} stages`}
          </strong>
          , and reject when{' '}
          {allowed
            ? `more than ${counted(allowed, 'reading')} in all ${allowed === 1 ? 'is' : 'are'}`
            : 'any reading is'}{' '}
          over the limit for the stage.
          {bad && ` A bad lot’s test then lasts ${withUnit(figure(bad.expectedTime), timeUnit)} on average.`}
        </>
      )}
    </>
  );
}

function growthInWords(growth: Growth): string {
  if (growth.form === 'saturating') return `1 − exp(−t/${fine(growth.timeConstant)})`;
  return `t^${fine(growth.exponent)}${growth.form === 'power' ? '' : ` exp(${fine(growth.rate)} t)`}`;
}

function Pilot({
  fit,
  confidence,
  timeUnit,
}: {
  fit: AcceptanceFitResult;
  confidence: number;
  timeUnit: string;
}): VNode {
  const scatter = fit.sigma ?? fit.shape;
  const rows = fit.scales.map((scale): Cell[] => [
    `${fit.sigma ? 'Median' : 'Scale'} at ${withUnit(exact(scale.time), timeUnit)}`,
    ...estimateCells(scale, fine),
  ]);
  return (
    <>
      <Table
        title="Fit to the pilot readings"
        heads={['Parameter', ...estimateHeads(confidence)]}
        rows={scatter ? [[fit.sigma ? 'Sigma' : 'Shape', ...estimateCells(scatter, fine)], ...rows] : rows}
        note={`The scale grows as ${growthInWords(fit.growth)}, with R² ${fixed(fit.growthRSquared, 3)}. The risks take this curve and the shape as known.`}
      />
      <ChecksTable
        tests={[
          ['The same shape at every time', fit.commonShape],
          ...(fit.angle === undefined ? [] : [['The direction does not drift', fit.angle] as const]),
        ]}
        note="A p below 0.05 speaks against the assumption."
      />
    </>
  );
}

function Results(view: ViewProps<AcceptanceAnswer>): VNode {
  const { answer, form, timeUnit } = view;
  const { request, result, extras } = answer;
  const { good, bad, perStage } = result;
  const share = (value: number): string => percent(value, 3);
  return (
    <>
      <Table
        title="Stages"
        heads={['Stage', labelled('Time', timeUnit), 'Limit', ...(perStage ? ['Units read'] : [])]}
        rows={result.times.map((time, i) => [
          String(i + 1),
          cell(time, (value) => figure(value, 4)),
          cell(result.thresholds[i], fine),
          ...(perStage ? [cell(perStage, exact)] : []),
        ])}
        note={
          perStage && `${counted(perStage * result.times.length, 'unit')} go on test, and those read are not put back.`
        }
      />
      {good && (
        <Table
          title="Risks and test time"
          heads={['Lot', 'Scale', 'Accepted', 'Risk', labelled('Expected time', timeUnit)]}
          rows={[
            [
              'Good',
              cell(request.goodScale),
              cell(good.acceptProbability, share),
              cell(1 - good.acceptProbability, percent),
              cell(good.expectedTime),
            ],
            ...(bad
              ? [
                  [
                    'Bad',
                    cell(request.badScale),
                    cell(bad.acceptProbability, share),
                    cell(bad.acceptProbability, percent),
                    cell(bad.expectedTime),
                  ],
                ]
              : []),
          ]}
          note={
            typeof result.maxUnits === 'number' &&
            `With no exceedance allowed, ${result.maxUnits === 0 ? 'even one unit would break' : `at most ${counted(result.maxUnits, 'unit')} in all would keep`} the producer’s risk.`
          }
        />
      )}
      {good && <RunSheet {...view} />}
      <Figures
        from={result}
        make={() => [
          growthChart(answer, timeUnit),
          pilotChart(answer, timeUnit),
          ...lotCharts(request, result, timeUnit),
        ]}
      />
      {extras.fit && <Pilot fit={extras.fit} confidence={confidenceOf(form)} timeUnit={timeUnit} />}
    </>
  );
}

export const tool: Tool<AcceptanceAnswer> = {
  examples: EXAMPLES,
  opening: () => ({
    title: 'How degradation grows',
    fields: [{ key: 'source', label: 'Source of the curve', options: SOURCES }],
  }),
  data: (form) =>
    fromPilot(form)
      ? {
          help: 'A row for each reading, with its time and value (or x and y); or a column for each time.',
          headers: ['Time', 'Reading'],
        }
      : undefined,
  sections: acceptanceSections,
  Sentence,
  Results,
  method: [method],
};
