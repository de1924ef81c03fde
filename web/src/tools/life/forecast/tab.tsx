// The tab for the two questions that follow a fit.
import type { VNode } from 'preact';
import type { Tab } from '../../../ui/Tabs.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { CanIStop } from './CanIStop.tsx';
import { Fleet } from './Fleet.tsx';
import type { ForecastProps } from './Part.tsx';

export function Forecasts(props: ForecastProps & { words: StressWords[] }): VNode {
  const { units, failures } = props.answer.result;
  return (
    <div class="part forecasts">
      {/* A ramp ends at its top, so its survivors have nowhere to run on. */}
      {units > failures && !props.answer.ramps && <CanIStop {...props} />}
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
