import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Figure } from '../../../plots/Figure.tsx';
import type { Edit } from '../../../ui/Fields.tsx';
import { change, counted, factor } from '../../../ui/format.ts';
import { run } from '../../../workers/engine.ts';
import { useJob } from '../../../workers/use-job.ts';
import { type Planned, surfaceChart } from '../charts.ts';
import { ownLevels } from '../form/levels.ts';

/** The variance map, with a plan that the user can move across it. */
export function Surface({ planned, edit }: { planned: Planned; edit: Edit }): VNode {
  const { request, result, curves, words } = planned;
  const chart = useMemo(() => surfaceChart(curves, words), [result]);
  // The ring stays where it is when the plan's simulation arrives.
  const plan = JSON.stringify(request);
  const [moved, setMoved] = useState<{ of: string; stress: number; share: number }>();
  const { stress, share } = moved?.of === plan ? moved : (curves.best ?? result.levels[0]);
  const low = {
    stress: Number(stress.toPrecision(5)),
    units: Math.min(Math.max(Math.round(share * result.units), 1), result.units - 1),
  };
  const top =
    curves.best && curves.best.top < request.stress.high ? Number(curves.best.top.toPrecision(5)) : request.stress.high;
  const levels = [low, { stress: top, units: result.units - low.units }];
  const trial = useJob(
    (api) =>
      run(api, {
        ...request,
        units: undefined,
        precision: undefined,
        sizing: undefined,
        goal: undefined,
        minFailures: undefined,
        design: { kind: 'given', levels },
      }),
    [plan, low.stress, low.units],
  );

  const cost =
    trial.value &&
    curves.best &&
    `${change(trial.value.scaledVariance / curves.best.scaledVariance)} extra variance, large-sample factor ${factor(trial.value.precisionFactor)}`;
  const step: [number, number] = [(request.stress.high - request.stress.use) / 100, Math.max(0.01, 1 / result.units)];
  return (
    <Figure
      chart={chart}
      movable={{
        x: stress,
        y: share,
        step,
        label: 'Trial plan. Arrow keys move it.',
        onMove: (x, y) => setMoved({ of: plan, stress: x, share: y }),
      }}
    >
      <p class="help unprinted">Drag the ring, or focus it and use the arrow keys.</p>
      <div class="buttons trial unprinted">
        <p aria-live="polite">
          {counted(low.units, 'unit')} at {words.level(low.stress)}:{' '}
          <strong>{trial.problem ? 'no estimate' : cost}</strong>
        </p>
        <button type="button" onClick={() => edit(ownLevels(levels))}>
          Use this plan
        </button>
      </div>
    </Figure>
  );
}
