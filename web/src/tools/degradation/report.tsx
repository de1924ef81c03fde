// Describes the report of a degradation analysis. Its wording is in report-wording.ts.
import type { VNode } from 'preact';
import { Figures } from '../../plots/Figure.tsx';
import type { Data } from '../../tables/types.ts';
import { exact, figure, labelled, withUnit } from '../../ui/format.ts';
import { cell, Table } from '../../ui/Table.tsx';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { Contents, Reported } from '../shared/report/contents.ts';
import { ChecksInWords, Given, Untitled } from '../shared/report/parts.tsx';
import { reportOf } from '../shared/report/ReportTab.tsx';
import { allRows, extremes, figuresIn, levelRows, namesIn } from '../shared/report/records.ts';
import { type Aged, arrheniusChart, masterChart, readingsChart, residualChart } from './charts.ts';
import { crossingsInWords, Findings, readingsInWords } from './Findings.tsx';
import { stressPaths } from './inputs.ts';
import { assumptionsOf, methodOf, modelInWords, sourcesOf } from './report-wording.ts';
import type { DegradationAnswer } from './solve.ts';
import { Accelerations, Checks, Crossings, checksOf, Estimates, Lives, Paths } from './tables.tsx';

function TestAsRun({ data, words, timeUnit, full }: Aged & { data: Data; full: boolean }): VNode {
  const [time, unit] = [figuresIn(data, 'time'), namesIn(data, 'unit')];
  const { levels, note } = levelRows(data, words, full, allRows(data));
  const distinct = (column: ArrayLike<number | string> | undefined, rows: number[]): number =>
    new Set(rows.map((row) => column?.[row])).size;
  // A label that is used at two levels is two units.
  const units = levels.map(({ rows }) => distinct(unit, rows));
  if (levels.length > 1) units[units.length - 1] = units.slice(0, -1).reduce((sum, each) => sum + each);
  return (
    <Table
      title="Readings at each level"
      heads={[
        'Level',
        'Units',
        'Readings',
        'Read points',
        labelled('First read', timeUnit),
        labelled('Last read', timeUnit),
      ]}
      rows={levels.map(({ name, rows }, i) => [
        name,
        cell(unit && units[i], exact),
        cell(rows.length, exact),
        cell(distinct(time, rows), exact),
        ...extremes(time, rows).map((end) => cell(end, (value) => figure(value, 6))),
      ])}
      note={note}
    />
  );
}

function describe({ answer, form, fields, timeUnit, full, data }: Reported<DegradationAnswer>): Contents {
  const { result } = answer;
  if (!result.curves || !data) throw new Error('A report needs the curves and the data.');
  const words = stressPaths(form).map((path) => stressWords(form, path));
  const aged = { ...answer, curves: result.curves, words, timeUnit };
  const test = (
    <>
      <Untitled>
        <TestAsRun {...aged} data={data} full={full} />
      </Untitled>
      {!full && <p>{readingsInWords(aged)}</p>}
    </>
  );
  const model = (
    <>
      <p>{modelInWords(aged)}</p>
      {full && <Findings {...aged} />}
      <Given fields={fields} form={form} keys={/^useProfile$/} />
      <Untitled>
        <Estimates {...aged} />
      </Untitled>
      {full && <Accelerations {...aged} />}
    </>
  );
  return {
    kind: 'Degradation test report',
    conclusion: full && <Lives {...aged} />,
    sections: [
      { title: 'The test as run', content: test },
      { title: 'Model', content: model },
    ],
    charts: [readingsChart(aged), masterChart(aged), arrheniusChart(aged)],
    checks: full ? (
      <>
        <Crossings {...aged} />
        <Checks {...aged} />
        <Paths {...aged} />
        <Figures from={result} make={() => [residualChart(aged)]} />
      </>
    ) : (
      <>
        <p>{crossingsInWords(aged)}</p>
        <ChecksInWords checks={checksOf(aged)} />
      </>
    ),
    assumptions: assumptionsOf(aged),
    method: methodOf(aged),
    sources: sourcesOf(aged),
    unused: answer.request.from
      ? `Readings before ${withUnit(exact(answer.request.from), timeUnit)} are listed and counted, but were left out of the fit, except any at time 0.`
      : undefined,
    stresses: words,
    unlisted: /^useProfile$/,
  };
}

export const Report = reportOf(describe);
