import type { VNode } from 'preact';
import { startStudy } from '../../app/session.ts';
import type { Inputs } from '../../app/study-format.ts';
import { USUAL } from './examples.ts';

interface Props {
  name: string;
  /** The planner's inputs, or why this fit cannot give them. */
  guesses: Inputs | string;
}

/** Carries a fit into the planner, as a new study. */
export function NextTest({ name, guesses }: Props): VNode {
  const plan = (): void => {
    if (typeof guesses === 'string') return;
    startStudy({
      tool: 'plan',
      name: `Next test after ${name}`,
      notes: `The guesses are the estimates from “${name}”.`,
      inputs: { ...USUAL, guess: 'intercept,slope', ...guesses },
    });
  };
  return (
    <div class="buttons unprinted">
      <button type="button" class="primary" disabled={typeof guesses === 'string'} onClick={plan}>
        Plan the next test
      </button>
      <span class="help">
        {typeof guesses === 'string' ? guesses : 'Opens the planner with these estimates as its guesses.'}
      </span>
    </div>
  );
}
