// The "Wrong guesses" tab. It has two views, and works out only the one that is shown.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Control, type Edit } from '../../../ui/Fields.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import type { PlanAnswer } from '../solve.ts';
import { PrecisionMaps } from './PrecisionMaps.tsx';
import { VarianceRatios } from './VarianceRatios.tsx';

const VIEWS = [
  ['precision', 'Precision of this plan'],
  ['ratio', 'Variance over the best plan'],
] as const;

export function Sensitivity(props: { answer: PlanAnswer; words: StressWords[]; edit: Edit }): VNode {
  const [view, setView] = useState('');
  return (
    <>
      <div class="view-choice unprinted">
        <Control field={{ key: 'view', label: 'View', options: VIEWS }} text={view} onChange={setView} />
      </div>
      {view === 'ratio' ? <VarianceRatios {...props} /> : <PrecisionMaps {...props} />}
    </>
  );
}
