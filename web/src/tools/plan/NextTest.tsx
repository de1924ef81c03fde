import type { VNode } from 'preact';
import type { Warning } from '../../../../wasm/types/index.ts';
import type { Inputs } from '../../study/format.ts';
import { startStudy } from '../../study/session.ts';
import { Form } from '../../study/typed.ts';
import { exporting } from '../../ui/download.ts';
import { BLANK } from './examples.ts';
import { doubtInNewRelation, NEW_TEST } from './form/doubt.ts';

interface Props {
  name: string;
  /** The planner's inputs, or why this fit cannot give them. */
  guesses: Inputs | string;
  warnings: Warning[];
  /** The planner, if not that of life tests. */
  tool?: string;
  label?: string;
  /** What the planner's model leaves out of this fit. */
  caveat?: string;
}

/** The guesses, or why the planner would refuse them. */
function plannable({ guesses, warnings }: Props): Inputs | string {
  if (typeof guesses === 'string') return guesses;
  if (warnings.some(({ code }) => code === 'contradicts-readings'))
    return 'The planner needs a fit that agrees with its readings.';
  if (warnings.some(({ code }) => code === 'life-rises-with-stress'))
    return 'The planner needs a life that falls as the stress rises.';
  if (['stress', 'stresses.1'].some((path) => Number(guesses[`${path}.use`]) >= Number(guesses[`${path}.high`])))
    return 'The planner needs a use level below the highest one tested.';
  return guesses;
}

/** Carries a fit into the planner, as a new study. */
export function NextTest(props: Props): VNode {
  const { name, tool = 'plan', label = 'Plan the next test', caveat } = props;
  const guesses = plannable(props);
  const plan = (): void => {
    if (typeof guesses === 'string') return;
    const usual =
      tool === 'plan' ? { ...BLANK, spacing: 'watched', scatter: 'sigma', guess: 'intercept,slope' } : NEW_TEST;
    startStudy({
      tool,
      name: `Next test after ${name}`,
      notes: `The planning values are the estimates from “${name}”.${caveat ? ` ${caveat}` : ''}`,
      inputs: { ...usual, ...doubtInNewRelation(guesses, new Form(usual)), ...guesses },
      draft: !guesses.units || undefined,
    });
  };
  return (
    <div class="buttons unprinted">
      <button
        type="button"
        class={tool === 'plan' ? 'primary' : undefined}
        disabled={typeof guesses === 'string'}
        onClick={exporting(plan)}
      >
        {label}
      </button>
      <span class="help">
        {typeof guesses === 'string'
          ? guesses
          : tool === 'plan'
            ? 'Opens the planner with these estimates as its planning values.'
            : 'For ovens and pull dates, in place of times to a threshold.'}{' '}
        {typeof guesses !== 'string' && caveat}
      </span>
    </div>
  );
}
