import { Figures } from '../../plots/Figure.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import { NextTest } from '../plan/NextTest.tsx';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../tool.ts';
import { arrheniusChart, livesChart, masterChart, readingsChart, residualChart } from './charts.ts';
import { Findings } from './Findings.tsx';
import { crossingCaveat, crossingGuesses, readingsCaveat, readingsGuesses } from './guesses.ts';
import { stressPaths } from './inputs.ts';
import type { DegradationAnswer } from './solve.ts';
import { Accelerations, Checks, Crossings, Estimates, Lives, Paths } from './tables.tsx';

export function tabs({ answer, form, timeUnit, name }: ViewProps<DegradationAnswer>): Tab[] {
  const { result } = answer;
  if (!result.curves) return [];
  const words = stressPaths(form).map((path) => stressWords(form, path));
  const aged = { ...answer, curves: result.curves, words, timeUnit };
  const life = (
    <>
      <Figures from={result} make={() => [readingsChart(aged), masterChart(aged)]} />
      <Findings {...aged} />
      <NextTest name={name} warnings={result.warnings} guesses={crossingGuesses(aged)} caveat={crossingCaveat(aged)} />
      <NextTest
        name={name}
        warnings={result.warnings}
        guesses={readingsGuesses(aged)}
        caveat={readingsCaveat(aged)}
        tool="readings"
        label="Plan the next readings"
      />
    </>
  );
  const lives = (
    <>
      <Lives {...aged} />
      <Figures from={result} make={() => [arrheniusChart(aged)]} />
    </>
  );
  const paths = (
    <>
      <Paths {...aged} />
      <Figures from={result} make={() => [masterChart(aged, true), livesChart(aged)]} />
    </>
  );
  const model = (
    <>
      <Estimates {...aged} />
      <Accelerations {...aged} />
    </>
  );
  const checks = (
    <>
      <Crossings {...aged} />
      <Checks {...aged} />
      <Figures from={result} make={() => [residualChart(aged)]} />
    </>
  );
  return [
    { id: 'fit', label: 'Fit', content: life },
    { id: 'lives', label: 'Lives', content: lives },
    { id: 'paths', label: 'Paths', content: paths },
    { id: 'model', label: 'Model', content: model },
    { id: 'checks', label: 'Checks', content: checks },
  ];
}
