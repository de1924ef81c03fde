import type { Tab } from '../../ui/Tabs.tsx';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../tool.ts';
import { stressPaths } from './loading.ts';
import { exactTabs } from './results/ExactResults.tsx';
import { fitTabs } from './results/FitResults.tsx';
import { modesTabs } from './results/ModesResults.tsx';
import type { LifeAnswer } from './solve.ts';

export function tabs({ answer, ...view }: ViewProps<LifeAnswer>): (Tab | false)[] {
  if (answer.kind === 'exact') return exactTabs({ answer, ...view });
  const words = stressPaths(view.form).map((path) => stressWords(view.form, path));
  return answer.kind === 'modes' ? modesTabs({ answer, ...view }, words) : fitTabs({ answer, ...view }, words);
}
