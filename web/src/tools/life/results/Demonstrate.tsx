import type { VNode } from 'preact';
import type { Inputs } from '../../../study/format.ts';
import { startStudy } from '../../../study/session.ts';
import { asTyped } from '../../../study/typed.ts';
import { exporting } from '../../../ui/download.ts';
import { stressInputs } from '../../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../../tool.ts';
import { extensionsIn } from '../extensions/words.tsx';
import type { FitAnswer } from '../solve.ts';
import { spoken } from './sentence.tsx';

/** Carries a fit's slopes and shape into a demonstration test, if its model is one that such a test can assume. */
export function Demonstrate({ answer, form, name, timeUnit }: ViewProps<FitAnswer>): VNode | null {
  const { result, stresses, distribution } = answer;
  const plain = stresses.flatMap((each) => (each.relation === 'category' || each.curved ? [] : each));
  const interacts = plain.length > 1 && form.text('interaction') === 'true';
  if (result.failures === 0 || result.missing || stresses.length > Math.min(plain.length, 3) || interacts) return null;
  if (extensionsIn(result)) return null;
  const inputs: Inputs = Object.assign(
    {
      model: plain.length > 0 ? 'general' : 'none',
      stresses: String(plain.length),
      timeUnit,
      distribution,
      shape: distribution === 'weibull' ? asTyped(1 / result.sigma.estimate, 4) : '',
      sigma: ['weibull', 'exponential'].includes(distribution) ? '' : asTyped(result.sigma.estimate, 4),
      use: form.text('use'),
      useProfile: form.inputs.useProfile ?? '',
    },
    ...plain.map((stress, i) => ({
      ...stressInputs(stress, `stresses.${i}`, form.text(`stresses.${i}.name`)),
      [`stresses.${i}.constant`]: asTyped(result.slopes[i].estimate, 4),
    })),
  );
  const start = (): void =>
    startStudy({
      tool: 'demonstration',
      name: `Demonstration after ${name}`,
      notes: `The constants are the estimates from “${name}”, taken as certain.${answer.unsure ? ` Life is taken to be ${spoken(distribution)}, which fitted better.` : ''}`,
      inputs,
      draft: true,
    });
  return (
    <div class="buttons unprinted">
      <button type="button" onClick={exporting(start)}>
        Show that it lasts
      </button>
      <span class="help">Plans a demonstration test with this fit’s constants.</span>
    </div>
  );
}
