// Describes the plots of a test whose stress changed with time, with each unit at the place where it ended.
import type { LifeCurves, StepProfile } from '../../../../wasm/types/index.ts';
import type { Chart, Layer, Point } from '../../plots/chart.ts';
import { labelled } from '../../ui/format.ts';
import { stressAxis } from '../shared/inputs/common-inputs.ts';
import { type Fitted, survivors, unitsInWords } from './charts.ts';
import { cornersOf } from './loading.ts';
import { type Ramps, rateUnit } from './ramp.ts';

type Unit = LifeCurves['onSteps'][number];

/** Finds a time on a profile's line. Every cycle of one that repeats is laid over the first. */
function placeOn(profile: StepProfile, index: number, time: number): [time: number, level: number] {
  const { steps, repeat } = profile;
  const period = steps[steps.length - 1].until;
  const at = repeat ? time % period || period : Math.min(time, period);
  const i = steps.findIndex(({ until }) => until >= at);
  const { until, stress, from = stress } = steps[i];
  const left = (until - at) / (until - (steps[i - 1]?.until ?? 0));
  return [at, stress[index] + left * (from[index] - stress[index])];
}

function unitLayers(units: Unit[], place: (unit: Unit) => Point): Layer[] {
  const marks = (failed: boolean): Point[] => units.filter((unit) => unit.failed === failed).map(place);
  return [{ kind: 'dots', name: 'Failed', series: 'ink', points: marks(true) }, ...survivors(marks(false), 'ink')];
}

function rampChart({ answer, curves: { onSteps }, words: [own], timeUnit }: Fitted, { rates }: Ramps): Chart {
  const { profiles = [] } = answer;
  return {
    id: 'ramps',
    title: `Breakdown against ramp rate`,
    caption: `A slower ramp does more damage on its way up, so units break down at a lower level. That difference gives the slope.${unitsInWords(onSteps, answer)}`,
    x: { label: labelled('Ramp rate', rateUnit(own.unit, timeUnit)), log: true },
    y: { label: stressAxis(own).label },
    layers: unitLayers(onSteps, ({ profile, time }) => [rates[profile], placeOn(profiles[profile], 0, time)[1]]),
  };
}

export function stepCharts(fitted: Fitted): Chart[] {
  const { answer, curves, words, timeUnit } = fitted;
  const { profiles, ramps } = answer;
  if (!profiles) return [];
  if (ramps && ramps.rates.length > 1) return [rampChart(fitted, ramps)];
  const cycles = profiles[0].repeat;
  const sloped = profiles.some(({ steps }) => steps.some(({ from }) => from));
  return words.map((own, index) => ({
    id: `steps.${index}`,
    title: `${cycles ? 'Cycle' : sloped ? 'Ramp' : 'Steps'} of ${own.noun}`,
    caption: `Each unit is at the ${cycles ? 'point of the cycle' : 'time and level'} at which it failed or was last seen running.${unitsInWords(curves.onSteps, answer)}`,
    x: { label: labelled(cycles ? 'Time within the cycle' : 'Time on test', timeUnit) },
    y: { label: stressAxis(own).label },
    layers: profiles.flatMap((profile, series): Layer[] => [
      { kind: 'line', name: profile.name ?? 'Profile', series, dashed: false, points: cornersOf(profile, index) },
      ...unitLayers(
        curves.onSteps.filter((unit) => unit.profile === series),
        ({ time }) => placeOn(profile, index, time),
      ),
    ]),
  }));
}
