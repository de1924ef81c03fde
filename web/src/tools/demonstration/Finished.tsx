import type { VNode } from 'preact';
import type { Inputs } from '../../study/format.ts';
import { startStudy } from '../../study/session.ts';
import { asTyped, asTypedPercent } from '../../study/typed.ts';
import { joinRows } from '../../tables/write/join.ts';
import { exporting } from '../../ui/download.ts';
import { figure, labelled } from '../../ui/format.ts';
import { headsOf } from '../plan/form/stresses.ts';
import { stressInputs } from '../shared/inputs/common-inputs.ts';
import { tableOf, type ViewProps } from '../tool.ts';
import { wordsOf } from './charts.ts';
import { withModel } from './models.ts';
import type { Shown } from './solve.ts';

function analyse({ request, result }: Shown, { form, name, timeUnit }: ViewProps<unknown>): void {
  const stresses = request.stresses ?? [];
  const heads = headsOf(wordsOf(form)).map((head, i, all) => (all.indexOf(head) < i ? `${head} ${i + 1}` : head));
  // A typed factor has no stress to stand for it, so the times are those in use.
  const scale = request.factor ?? 1;
  const row = [
    ...stresses.map(({ test }) => String(test)),
    asTyped(scale * result.duration),
    'S',
    String(result.units),
  ];
  const inputs: Inputs = Object.assign(
    {
      stresses: String(stresses.length),
      distribution: request.distribution,
      interval: 'calibrated',
      sides: 'lower',
      shape: String(request.shape ?? ''),
      sigma: String(request.sigma ?? ''),
      quantiles: asTypedPercent(1 - result.reliability),
      confidence: asTypedPercent(result.confidence),
      timeUnit,
    },
    request.useProfile && { use: 'profile', useProfile: form.inputs.useProfile },
    ...stresses.map((stress, i) => ({
      ...stressInputs(stress, `stresses.${i}`, withModel(form).text(`stresses.${i}.name`)),
      [`stresses.${i}.slope`]: asTyped(stress.slope, 8),
    })),
  );
  startStudy({
    tool: 'life',
    name: `${name}, finished`,
    notes: `Every unit is entered as right-censored. Add any failures in the worksheet.${scale === 1 ? '' : ` Times are test times multiplied by ${figure(scale, 6)}.`}`,
    inputs,
    columns: heads.length > 0 ? { stress: heads } : undefined,
    table: tableOf(
      'Demonstration test',
      joinRows([[...heads, labelled('Time', timeUnit), 'Status', 'Count'], row], ','),
    ),
  });
}

/** Carries the test into the analysis of failure times, with the same assumptions. */
export function Finished({ shown, view }: { shown: Shown; view: ViewProps<unknown> }): VNode {
  return (
    <div class="buttons unprinted">
      <button type="button" class="primary" onClick={exporting(() => analyse(shown, view))}>
        Analyse the finished test
      </button>
      <span class="help">Opens it with every unit surviving, for you to add any failures.</span>
    </div>
  );
}
