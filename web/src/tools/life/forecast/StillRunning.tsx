// Says that a data sheet is only part filled, and leads from there to the forecast for the rest of the test.
import type { VNode } from 'preact';
import { Form } from '../../../study/typed.ts';
import { counted, exact, withUnit } from '../../../ui/format.ts';
import { timeUnitOf } from '../../shared/inputs/editing.ts';
import type { AdviceProps } from '../../tool.ts';

export function StillRunning({ study, account, problem, tab, openTab }: AdviceProps): VNode | null {
  const form = new Form(study.inputs);
  if (!account?.unfinished || !account.survivors || tab === 'forecast' || form.text('interval') === 'exact')
    return null;
  const { soFar, planned, unread } = account.unfinished;
  const time = (value: number): string => withUnit(exact(value), timeUnitOf(form, account));
  const ask = (): void => {
    openTab?.('forecast');
    // This button goes, and the keyboard's place would go with it.
    document.getElementById('tab-forecast')?.focus();
  };
  return (
    <section class="card remedies" aria-label="Test still running">
      <ul>
        <li>
          <span>
            The test is still running: it has reached {time(soFar)} of {time(planned)}.
            {unread &&
              ` The ${counted(unread, 'unit')} in ovens not yet read ${unread === 1 ? 'is' : 'are'} left out for now.`}
            {problem?.code === 'not-estimable' && <strong> It is too early for an answer, so keep going.</strong>}
          </span>
          {!problem && (
            <button type="button" class="unprinted" onClick={ask}>
              Can I stop?
            </button>
          )}
        </li>
      </ul>
    </section>
  );
}
