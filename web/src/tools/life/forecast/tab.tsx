// The tab for the two questions that follow a fit.
import type { VNode } from 'preact';
import type { Tab } from '../../../ui/Tabs.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { CanIStop } from './CanIStop.tsx';
import { Fleet } from './Fleet.tsx';
import { GoalShown } from './GoalShown.tsx';
import type { ForecastProps } from './Part.tsx';
import { canRunOn, runsOn } from './questions.ts';

/** A report takes the test to be over, unless its sheet or the user has said how much longer it runs. */
export function Forecasts({ reported, ...props }: ForecastProps & { words: StressWords[]; reported?: boolean }): VNode {
  const open = reported ? runsOn(props) : canRunOn(props.answer);
  return (
    <div class="part forecasts">
      {open ? <CanIStop {...props} /> : <GoalShown {...props} />}
      <Fleet {...props} />
    </div>
  );
}

export function forecastTab(view: ForecastProps, words: StressWords[]): Tab {
  return {
    id: 'forecast',
    label: 'Forecast',
    content: <Forecasts {...view} words={words} />,
  };
}
