import type { VNode } from 'preact';
import type { Estimate } from '../../../../wasm/types/index.ts';
import type { Inputs } from '../../study/format.ts';
import { asTyped, asTypedPercent, type Form } from '../../study/typed.ts';
import { alike, figure, inWords, lifeName, percent, withUnit } from '../../ui/format.ts';
import { proposeStresses, type StressWords, stressWords, withQuantiles } from '../shared/inputs/common-inputs.ts';
import { inNewScale } from '../shared/inputs/conversions.ts';
import { inNewRelation, slopesInWords } from '../shared/inputs/known-slopes.ts';
import { inNewUse, whereUsed } from '../shared/inputs/use-conditions.ts';
import { LifeSentence } from '../shared/page/LifeSentence.tsx';
import type { Tool, ViewProps } from '../tool.ts';
import { doubtAbout, provisoOn } from './doubts.ts';
import { EXAMPLES } from './examples.ts';
import { degradationSections, stressPaths } from './inputs.ts';
import type { AgedResult, DegradationAnswer } from './solve.ts';

const wordsOf = (form: Form): StressWords[] => stressPaths(form).map((path) => stressWords(form, path));

function Sentence({ answer: { request, result }, form, timeUnit }: ViewProps<DegradationAnswer>): VNode {
  const words = wordsOf(form);
  const reached = result.quantiles.find(({ estimate }) => Number.isFinite(estimate));
  const named = reached ? undefined : result.paths.find(({ path }) => path === result.path)?.medianLife;
  const life = reached ?? result.quantiles[0];
  const known = request.stresses ?? [];
  const assumed = slopesInWords(known, words);
  const heat = words.findIndex(({ thermal }, i) => thermal && known[i].slope === undefined);
  const energy = result.slopes[heat];
  const ranged = known[heat]?.slopeRange !== undefined;
  const index = words[0]?.thermal && result.thermalIndex?.estimate;
  const doubt = doubtAbout(result, named ?? life);
  // Where life is in doubt, so is all that is drawn from the same fit.
  const within = (of: Estimate | undefined, digits: number): string =>
    doubt && of && of.lower !== null && of.upper !== null
      ? ` (${alike([of.lower, of.upper], digits).join(' to ')})`
      : '';
  return (
    <LifeSentence
      subject={`${lifeName(named ? 0.5 : life.p)} ${whereUsed(form, words, request.stresses)}`}
      life={named ?? life}
      confidence={request.confidence ?? 0.95}
      timeUnit={timeUnit}
      doubt={doubt}
      proviso={doubt && provisoOn(result)}
    >
      {assumed.length > 0 && `This assumes ${inWords(assumed)}. `}
      {energy &&
        `${ranged ? 'The estimate takes' : 'The activation energy is'} ${figure(energy.estimate, 2, true)}\u00a0eV${ranged ? '' : within(energy, 2)}. `}
      {index &&
        `The thermal index is ${withUnit(figure(index), words[0].unit)}${within(result.thermalIndex, 3)}, with a halving interval of ${withUnit(figure(result.halvingInterval?.estimate, 2), words[0].unit)}.`}
    </LifeSentence>
  );
}

function Footnote({ answer: { request, result } }: ViewProps<DegradationAnswer>): VNode {
  const share = request.retained ? `, which is ${percent(request.retained, 6)} of its start` : '';
  return (
    <p class="help">
      Life ends when the reading reaches {figure(result.threshold, 4)}
      {share}.
    </p>
  );
}

/** The same failure, in the other form. With no answer to take it from, it is asked for afresh. */
function inNewCriterion({ criterion }: Inputs, result?: AgedResult): Inputs {
  if (criterion === 'threshold') return { threshold: result ? asTyped(result.threshold) : '' };
  const initial = result?.measure === 'loss' ? undefined : result?.initial?.estimate;
  return criterion ? { retained: result && initial ? asTypedPercent(result.threshold / initial) : '' } : {};
}

export const tool: Tool<DegradationAnswer> = {
  examples: EXAMPLES,
  blank: { criterion: 'threshold' },
  propose: ({ stresses }) => proposeStresses(stresses.slice(0, 2)),
  convert: (changes, form, answer) => ({
    ...inNewScale(changes, form, 'stresses.0', /^(stresses.0.use|otherUses)$/, { useProfile: 1 }),
    ...inNewScale(changes, form, 'stresses.1', /^stresses.1.use$/, { useProfile: 2 }),
    ...inNewUse(changes, form, stressPaths(form)),
    ...inNewRelation(changes, stressPaths(form)),
    ...(changes.method && { corrected: '' }),
    // A fix that changes the method clears the request's exponent, which has a field for each method.
    ...(changes.method && changes.exponent === '' && { knownExponent: '' }),
    ...inNewCriterion(changes, answer?.result),
  }),
  cure: withQuantiles,
  data: () => ({
    help: 'A row for each reading: its stress, time and value, and its unit if units are read more than once. A column for each time or unit also works.',
    headers: ['Temperature', 'Time', 'Reading'],
  }),
  sections: degradationSections,
  Sentence,
  Footnote,
  tabs: () => import('./tabs.tsx'),
  method: ['degradation'],
  report: () => import('./report.tsx'),
};
