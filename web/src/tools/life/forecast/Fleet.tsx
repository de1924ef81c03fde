// How many of a fleet will fail in use within a period.
import type { VNode } from 'preact';
import { Figures } from '../../../plots/Figure.tsx';
import { Form } from '../../../study/typed.ts';
import { counted, exact, percent } from '../../../ui/format.ts';
import { Table } from '../../../ui/Table.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { whereUsed } from '../../shared/inputs/use-conditions.ts';
import { restsOnRangeEnd } from '../range-ends.ts';
import { failuresChart } from './charts.ts';
import { type ForecastProps, type Found, forecastFor, Part } from './Part.tsx';
import { fleetFields, readFleet } from './questions.ts';
import { asAsked, countBounds, countCells, countHeads, expected } from './words.ts';

function fleetInWords({ forecast: { units }, ages }: Found): string {
  if (!ages || ages[1].value === 0) return counted(units, 'new unit');
  const [least, most] = ages;
  return `${counted(units, 'unit')} aged ${least.value < most.value ? `${exact(least.value)} to ` : ''}${asAsked(most)}`;
}

export function Fleet({ words, ...view }: ForecastProps & { words: StressWords[] }): VNode {
  const { answer, timeUnit } = view;
  const form = new Form(view.inputs.value);

  function sentences(found: Found): VNode | undefined {
    if (!found.further) return undefined;
    const { failures } = found.forecast;
    const fleet = `${fleetInWords(found)} ${whereUsed(view.form, words, answer.stresses)}`;
    const within = `within ${found.ages ? 'the next ' : ''}${asAsked(found.further)}`;
    const confident = `With ${percent(answer.confidence, 6)} confidence`;
    const omitted = answer.withoutModes && ` This is with “${answer.withoutModes[0]}” omitted.`;
    return failures.estimate === null ? (
      <p class="finding">
        {confident}, of {fleet}, <strong>{countBounds(failures)}</strong> will fail {within}. The data give no expected
        number.{omitted}
      </p>
    ) : (
      <p class="finding">
        Of {fleet}, expect{' '}
        <strong>{failures.estimate < 0.01 ? 'almost none' : `about ${expected(failures.estimate)}`}</strong> to fail{' '}
        {within}. {confident}, {countBounds(failures)} will.{omitted}{' '}
        {restsOnRangeEnd('The expected number', answer, words)}
      </p>
    );
  }

  function details({ forecast, further }: Found): VNode | undefined {
    if (!further) return undefined;
    return (
      <Figures from={forecast} make={() => [failuresChart(forecast, further, answer.confidence)]}>
        {forecast.modes && (
          <Table
            title="Failures in use, by mode"
            heads={['Mode', ...countHeads(answer.confidence)]}
            rows={forecast.modes.map(({ mode, failures }) => [mode, ...countCells(failures)])}
            note="A unit counts once, under the mode that it fails by first. The bounds do not add up."
          />
        )}
      </Figures>
    );
  }

  return (
    <Part
      view={view}
      title="How many will come back?"
      fields={fleetFields(form, timeUnit)}
      prompt="Enter a period, such as the warranty, and the units in use, to see how many will fail in it."
      read={() => readFleet(form, timeUnit)}
      find={forecastFor}
      sentences={sentences}
      details={details}
    />
  );
}
