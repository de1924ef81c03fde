// Whether a test that is over has shown its goal. Nothing runs on, so this needs only the one-sided lower bound.
import type { VNode } from 'preact';
import type { Study } from '../../../study/format.ts';
import { Form } from '../../../study/typed.ts';
import type { Span } from '../../../study/typed-time.ts';
import { lifeName } from '../../../ui/format.ts';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { whereUsed } from '../../shared/inputs/use-conditions.ts';
import { type ForecastProps, Part, refit } from './Part.tsx';
import { goalFields, inDataUnit, readGoal } from './questions.ts';
import { asAsked, boundBeside, provisosOn } from './words.ts';

async function boundFor(study: Study, goal: Span, signal: AbortSignal): Promise<{ goal: Span; lower: number | null }> {
  const { quantiles } = await refit(study, { sides: 'lower', curves: false }, 'lead', signal);
  return { goal, lower: quantiles[0].lower };
}

export function GoalShown({ words, ...view }: ForecastProps & { words: StressWords[] }): VNode {
  const { answer, timeUnit } = view;
  const form = new Form(view.inputs.value);
  const life = lifeName(answer.result.quantiles[0].p);
  const inUse = `${life} ${whereUsed(view.form, words, answer.stresses)}`;
  return (
    <Part
      view={view}
      title="The goal"
      fields={goalFields(form, timeUnit, life)}
      prompt="Enter a goal to see whether the test has shown it."
      read={() => readGoal(form, timeUnit)}
      find={boundFor}
      sentences={({ goal, lower }) => (
        <p class="finding">
          <strong>
            The goal of {asAsked(goal)} is {(lower ?? 0) > inDataUnit(goal) ? 'shown' : 'not shown'}.
          </strong>{' '}
          {boundBeside(goal, lower, inUse, answer.confidence)} {provisosOn(goal, lower, answer, words)}
        </p>
      )}
    />
  );
}
