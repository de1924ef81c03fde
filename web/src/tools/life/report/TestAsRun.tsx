// Gives a life test level by level, step by step or ramp by ramp: how many units, and what became of them.
import type { VNode } from 'preact';
import type { StepProfile } from '../../../../../wasm/types/index.ts';
import type { Data } from '../../../tables/types.ts';
import { counted, exact, figure, labelled, withUnit } from '../../../ui/format.ts';
import { type Cell, cell, Table } from '../../../ui/Table.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { conditionName } from '../../shared/inputs/use-conditions.ts';
import { present, type Reported } from '../../shared/report/contents.ts';
import { Untitled } from '../../shared/report/parts.tsx';
import { allRows, extremes, figuresIn, levelRows, namesIn, unitsIn } from '../../shared/report/records.ts';
import { includesBurnIn } from '../burn-in.ts';
import { type Ramps, rateUnit } from '../ramp.ts';
import type { LifeAnswer } from '../solve.ts';

type Props = Reported<LifeAnswer> & { words: StressWords[] };

const asTime = (time: number | undefined): Cell => cell(time, (value) => figure(value, 6));
const failedAmong = (data: Data, rows: number[]): number[] =>
  rows.filter((row) => figuresIn(data, 'status')?.[row] !== 0);

function outcomeCells(data: Data, rows: number[]): Cell[] {
  const failed = unitsIn(data, failedAmong(data, rows));
  return [cell(failed, exact), cell(unitsIn(data, rows) - failed, exact)];
}

function timesNote({ answer, form, timeUnit }: Props, data: Data): string {
  const screened = answer.kind === 'exact' ? undefined : answer.screened;
  const late = unitsIn(
    data,
    allRows(data).filter((row) => (figuresIn(data, 'entry')?.[row] ?? 0) > 0),
  );
  return present([
    data.lastGood && 'A failure that was found at an inspection has the time of that inspection.',
    late > 0 && `${counted(late, 'unit')} came under observation at an age above 0.`,
    screened !== undefined &&
      `Only the survivors of a burn-in of ${withUnit(exact(screened), timeUnit)} were tested, and these times ${includesBurnIn(form) ? 'include it' : 'start after it'}.`,
  ]).join(' ');
}

function ByRamp({
  data,
  ramps: { start, rates },
  words: [own],
  timeUnit,
}: Props & { data: Data; ramps: Ramps }): VNode {
  const [levels, byRow] = [figuresIn(data, 'breakdown'), figuresIn(data, 'rate')];
  return (
    <Table
      title="Units and breakdowns on each ramp"
      heads={[
        'Ramp rate',
        'Units',
        'Failed',
        'Censored',
        labelled('First breakdown', own.unit),
        labelled('Highest level', own.unit),
      ]}
      rows={rates.map((rate) => {
        const rows = allRows(data).filter((row) => !byRow || byRow[row] === rate);
        return [
          withUnit(exact(rate), rateUnit(own.unit, timeUnit)),
          cell(unitsIn(data, rows), exact),
          ...outcomeCells(data, rows),
          ...[extremes(levels, failedAmong(data, rows))[0], extremes(levels, rows)[1]].map(asTime),
        ];
      })}
      note={`Each ramp started at ${own.level(start)}.`}
    />
  );
}

function ByLevel({ data, ...props }: Props & { data: Data }): VNode {
  const { words, timeUnit, full } = props;
  const time = figuresIn(data, 'time');
  const { levels, note } = levelRows(data, words, full, allRows(data));
  return (
    <Table
      title="Units and failures at each level"
      heads={[
        'Level',
        'Units',
        'Failed',
        'Censored',
        ...['First failure', ...(full ? ['Last failure'] : []), 'Longest time'].map((head) => labelled(head, timeUnit)),
      ]}
      rows={levels.map(({ name, rows }) => {
        const [first, last] = extremes(time, failedAmong(data, rows));
        return [
          name,
          cell(unitsIn(data, rows), exact),
          ...outcomeCells(data, rows),
          ...[first, ...(full ? [last] : []), extremes(time, rows)[1]].map(asTime),
        ];
      })}
      note={`${note} ${timesNote(props, data)}`.trim()}
    />
  );
}

function ByStep({ data, profiles, ...props }: Props & { data: Data; profiles: StepProfile[] }): VNode {
  const { words, timeUnit } = props;
  const [time, names] = [figuresIn(data, 'time'), namesIn(data, 'profile')];
  const several = profiles.length > 1;
  const rows = profiles.flatMap(({ name = '', steps, repeat }) => {
    const own = allRows(data).filter((row) => !several || names?.[row] === name);
    const named = several ? [name] : [];
    const counts = (entering: number[], ending: number[]): Cell[] => [
      cell(unitsIn(data, entering), exact),
      ...outcomeCells(data, ending),
    ];
    const listed = steps.map(({ until, stress, from: ramp }, i): Cell[] => {
      const from = steps[i - 1]?.until ?? 0;
      const entering = own.filter((row) => (time?.[row] ?? 0) > from);
      const ending = i === steps.length - 1 ? entering : entering.filter((row) => (time?.[row] ?? 0) <= until);
      const level = `${ramp ? `${conditionName(words, ramp)} to ` : ''}${conditionName(words, stress)}`;
      return [
        ...named,
        level,
        asTime(from),
        asTime(until),
        ...(repeat ? [cell(null), cell(null), cell(null)] : counts(entering, ending)),
      ];
    });
    // Steps that repeat are met again and again, so their units are counted together.
    return repeat ? [...listed, [...named, 'Repeated', cell(null), cell(null), ...counts(own, own)]] : listed;
  });
  return (
    <Table
      title="Units and failures in each step"
      heads={[
        ...(several ? ['Profile'] : []),
        'Level',
        labelled('From', timeUnit),
        labelled('Until', timeUnit),
        'Units entering',
        'Failed',
        'Censored',
      ]}
      rows={rows}
      note={timesNote(props, data)}
    />
  );
}

function tableOf(props: Props): VNode | undefined {
  const { answer, data, words, timeUnit } = props;
  if (answer.kind === 'exact')
    return (
      <Table
        title="Failures and time on test at each level"
        heads={['Level', 'Failures', labelled('Total time on test', timeUnit)]}
        rows={answer.result.levels.map(({ stress, failures, totalTime }) => [
          words[0].level(stress),
          cell(failures, exact),
          asTime(totalTime),
        ])}
      />
    );
  if (data && answer.ramps) return <ByRamp {...props} data={data} ramps={answer.ramps} />;
  return (
    data &&
    (answer.profiles ? (
      <ByStep {...props} data={data} profiles={answer.profiles} />
    ) : (
      <ByLevel {...props} data={data} />
    ))
  );
}

export const TestAsRun = (props: Props): VNode => <Untitled>{tableOf(props)}</Untitled>;
