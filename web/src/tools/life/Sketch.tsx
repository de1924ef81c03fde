// Draws the steps under their table as they are typed, so that a slip shows before there is an answer.
import type { VNode } from 'preact';
import type { StepProfile } from '../../../../wasm/types/index.ts';
import { colourOf, dashOf } from '../../plots/chart.ts';
import { figure, withUnit } from '../../ui/format.ts';
import type { StressWords } from '../shared/inputs/common-inputs.ts';
import { cornersOf } from './loading.ts';

interface Props {
  profiles: StepProfile[];
  words: StressWords;
  /** This is the stress's place among the model's. */
  index: number;
  timeUnit: string;
}

/** A profile that repeats is drawn twice, the second time faintly. */
export function Sketch({ profiles, words, index, timeUnit }: Props): VNode {
  const lines = profiles.map((profile) => cornersOf(profile, index));
  const levels = lines.flat().map(([, level]) => level);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const repeats = profiles[0].repeat === true;
  const end = (repeats ? 2 : 1) * Math.max(...lines.flat().map(([time]) => time));
  const drawn = (corners: number[][]): string =>
    corners
      .map(([time, level]) => `${(100 * time) / end},${high > low ? (100 * (high - level)) / (high - low) : 50}`)
      .join(' ');
  const span = withUnit(figure(end, 4), timeUnit);
  const label = `The profile of ${words.noun}, between ${words.level(low)} and ${words.level(high)} over ${span}${repeats ? ', repeating' : ''}`;
  return (
    <div class="sketch" role="img" aria-label={label}>
      <div class="sketch-levels">
        <span>{words.level(high)}</span>
        {high > low && <span>{words.level(low)}</span>}
      </div>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
        {lines.map((corners, series) => {
          const last = corners[corners.length - 1];
          const again = [last, ...corners.map(([time, level]) => [time + last[0], level])];
          return (
            <g key={series} stroke={colourOf(series)} stroke-dasharray={dashOf({ series })}>
              <polyline points={drawn(corners)} />
              {repeats && <polyline points={drawn(again)} opacity="0.4" />}
            </g>
          );
        })}
      </svg>
      <div class="sketch-times">
        <span>0</span>
        <span>{span}</span>
      </div>
    </div>
  );
}
