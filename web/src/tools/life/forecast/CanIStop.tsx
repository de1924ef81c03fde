// What the survivors would add if they ran on: failures, precision, and the chance of showing a goal.
import type { VNode } from 'preact';
import type { Forecast } from '../../../../../wasm/types/index.ts';
import { Figures } from '../../../plots/Figure.tsx';
import { Form } from '../../../study/typed.ts';
import { change, counted, exact, factor, inWords, lifeName, percent } from '../../../ui/format.ts';
import { type Cell, cell, Table } from '../../../ui/Table.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { conditionName, whereUsed } from '../../shared/inputs/use-conditions.ts';
import { failuresChart, goalChart, precisionChart } from './charts.ts';
import { type ForecastProps, type Found, forecastFor, Part } from './Part.tsx';
import { furtherFields, goalFields, readStop, timeLeft } from './questions.ts';
import {
  asAsked,
  boundBeside,
  countBounds,
  countCells,
  countHeads,
  expected,
  inUnitOf,
  provisosOn,
  simulatedChance,
} from './words.ts';

type Level = NonNullable<Forecast['levels']>[number];

interface Said {
  found: Found;
  confidence: number;
  life: string;
}

function Goal({
  found: { forecast, goal, further },
  confidence,
  life,
  timeUnit,
  provisos,
}: Said & { timeUnit: string; provisos: string }): VNode | null {
  if (!goal || !forecast.goal) return null;
  const { status, lower, longest, bestChance, when, chance } = forecast.goal;
  const verdict = { shown: 'is shown already', possible: 'is not shown yet', 'out-of-reach': 'is out of reach' }[
    status
  ];
  const later = (time: number | null): string => inUnitOf(further ?? { unit: timeUnit, size: 1 }, time ?? 0, 2);
  const passes = forecast.delivered?.passes;
  // The time comes from fewer runs than the chance at the time asked for, and one early failure can undo a pass.
  const uneven = further && passes !== undefined && (when ?? 0) <= forecast.further !== passes >= (chance ?? 0);
  return (
    <p class="finding">
      <strong>
        The goal of {asAsked(goal)} {verdict}.
      </strong>{' '}
      {boundBeside(goal, lower, life, confidence)} {provisos}
      {status === 'possible' &&
        further &&
        passes !== undefined &&
        `The chance that a further ${asAsked(further)} will show it is ${simulatedChance(passes)}. `}
      {status === 'possible' &&
        `The chance of showing it reaches ${simulatedChance(chance ?? 0)} after about ${later(when)} more, and is ${simulatedChance(bestChance ?? 0)} after ${later(longest)}.`}
      {status === 'possible' && uneven && ' These chances are simulated, so they are rough and need not rise steadily.'}
      {status === 'out-of-reach' &&
        `Even after ${later(longest)} more, the chance of showing it is ${simulatedChance(bestChance ?? 0)}.`}
    </p>
  );
}

function precisionInWords({ delivered, factorNow }: Forecast, life: string): string {
  const then = delivered?.fourInFive;
  if (!then)
    return `More than one such test in five would ${factorNow ? 'then' : 'still'} give no estimate of ${life} with both bounds.`;
  const reached = `Four such tests in five would then give ${life} to within a factor of ${factor(then)} either way, by likelihood bounds`;
  if (!factorNow) return `${reached}. So far it does not have both bounds.`;
  return `${reached}, against ${factor(factorNow)} now.${then > factorNow ? ' New results can widen bounds as well as narrow them.' : ''}`;
}

function Gain({ found: { forecast, further }, confidence, life }: Said): VNode | null {
  if (!further) return null;
  const { failures, units } = forecast;
  const count = failures.estimate < 0.01 ? 'almost no' : `about ${expected(failures.estimate)}`;
  const bounds = `${percent(confidence, 6)} confidence, ${countBounds(failures)} will fail.`;
  return (
    <p class="finding">
      If the {counted(units, 'survivor')} {units === 1 ? 'runs' : 'run'} on for {asAsked(further)},{' '}
      {failures.estimate === null ? (
        <strong>then with {bounds}</strong>
      ) : (
        <>
          expect{' '}
          <strong>
            {count} more {count === 'about 1' ? 'failure' : 'failures'}
          </strong>
          . With {bounds}
        </>
      )}{' '}
      {precisionInWords(forecast, life)}
    </p>
  );
}

const running = ({ levels = [] }: Forecast): Level[] => levels.filter((level) => level.running > 0);

/** Levels are not weighed if they are too many, or if hardly any run gives an estimate even with all of them. */
const isWeighed = (forecast: Forecast): boolean =>
  running(forecast).every(({ ifFreed }) => ifFreed) && (forecast.delivered?.noEstimateShare ?? 1) < 0.95;

function ovensInWords(forecast: Forecast, nameOf: (level: Level) => string): string {
  const levels = running(forecast);
  if (!isWeighed(forecast)) return '';
  const spare = levels.filter(({ ifFreed }) => ifFreed?.slight).map(nameOf);
  const kept = levels.filter(({ ifFreed }) => !ifFreed?.slight).map(nameOf);
  if (levels.length === 1)
    return spare.length > 0 ? 'Stopping now would cost little precision.' : 'The test is still earning its keep.';
  return [
    kept.length > 0 && `Still earning ${kept.length > 1 ? 'their' : 'its'} keep: ${inWords(kept)}.`,
    spare.length === 0 && 'No level could be freed at little cost.',
    spare.length === 1 && `Could be freed at little cost in precision: ${spare[0]}.`,
    spare.length > 1 &&
      `Any one of ${inWords(spare)} could be freed at little cost in precision, though perhaps not all.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function costCells({ ifFreed }: Level): Cell[] {
  return [
    ifFreed?.cost === null ? 'No estimate' : cell(ifFreed?.cost, (cost) => change(1 + cost)),
    ifFreed?.slight ? 'Free' : 'Keep',
  ];
}

function longestTime({ kind, result }: ForecastProps['answer']): number {
  const fits = kind === 'fit' ? [result] : result.modes;
  return Math.max(...fits.map((fit) => ('longestTime' in fit ? fit.longestTime : 0)));
}

export function CanIStop({ words, ...view }: ForecastProps & { words: StressWords[] }): VNode {
  const { answer, timeUnit } = view;
  const { confidence } = answer;
  const form = new Form(view.inputs.value);
  const left = timeLeft(view.account);
  const life = lifeName(answer.result.quantiles[0].p);
  const inUse = `${life} ${whereUsed(view.form, words, answer.stresses)}`;
  const nameOf = ({ stress, profile }: Level): string =>
    stress?.length ? conditionName(words, stress) : profile ? `“${profile}”` : 'All units';

  function sentences(found: Found): VNode {
    const ovens = found.further && ovensInWords(found.forecast, nameOf);
    return (
      <>
        <Goal
          found={found}
          confidence={confidence}
          life={inUse}
          timeUnit={timeUnit}
          provisos={provisosOn(found.goal, found.forecast.goal?.lower, answer, words)}
        />
        <Gain found={found} confidence={confidence} life={life} />
        {ovens && <p class="finding">{ovens}</p>}
      </>
    );
  }

  function details({ forecast, further, request }: Found): VNode | undefined {
    if (!further) return undefined;
    const weighed = isWeighed(forecast);
    const charts = () => [
      failuresChart(forecast, further, confidence),
      precisionChart(forecast, further, life),
      goalChart(forecast, further),
    ];
    return (
      <>
        <Table
          title={`Each level, over a further ${asAsked(further)}`}
          heads={['Level', 'Running', ...countHeads(confidence), ...(weighed ? ['Width if freed', 'Advice'] : [])]}
          rows={running(forecast).map((level) => [
            nameOf(level),
            cell(level.running, exact),
            ...countCells(level.failures),
            ...(weighed ? costCells(level) : []),
          ])}
          note={`Every censored unit is taken to be still on test.${request.soFar ? ' Each level’s count includes the time since it was last read.' : ''}${weighed ? ` “Width if freed” is how much wider the interval for ${life} would end up, in logs, if that level alone stopped now.` : ''}`}
        />
        <Figures from={forecast} make={charts} />
      </>
    );
  }

  return (
    <Part
      view={view}
      title="Can I stop?"
      fields={[...furtherFields(form, timeUnit, left), ...goalFields(form, timeUnit, life)]}
      prompt="Enter a further time to see what it would add, or a goal to see whether it is shown."
      read={() => readStop(form, timeUnit, longestTime(answer), view.account)}
      find={forecastFor}
      sentences={sentences}
      details={details}
    />
  );
}
