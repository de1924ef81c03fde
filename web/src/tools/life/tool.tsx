import type { VNode } from 'preact';
import type { Inputs } from '../../study/format.ts';
import type { Form } from '../../study/typed.ts';
import type { DataSpec } from '../../ui/data/DataSource.tsx';
import { exact, figure, inWords, lifeName } from '../../ui/format.ts';
import { proposeStresses, type StressWords, stressWords } from '../shared/inputs/common-inputs.ts';
import { inNewScale } from '../shared/inputs/conversions.ts';
import { inNewRelation, slopesInWords } from '../shared/inputs/known-slopes.ts';
import { inNewUse, isCategory, whereUsed } from '../shared/inputs/use-conditions.ts';
import { LifeSentence } from '../shared/page/LifeSentence.tsx';
import type { Tool, ViewProps } from '../tool.ts';
import { EXAMPLES } from './examples.ts';
import { rateInWords } from './failure-rate.ts';
import { FORECAST_FORM, FORECAST_INPUTS } from './forecast/questions.ts';
import { lifeSections } from './inputs.ts';
import { isStepped, stressPaths, UNSURE } from './model-inputs.ts';
import { restsOnRangeEnd } from './range-ends.ts';
import { differs, distributionInWords, dominantInWords, Footnote } from './results/sentence.tsx';
import type { ExactAnswer, FitAnswer, LifeAnswer, ModesAnswer } from './solve.ts';

const wordsOf = (form: Form): StressWords[] => stressPaths(form).map((path) => stressWords(form, path));

function assumedInWords({ stresses, shape, sigma, unsure }: FitAnswer | ModesAnswer, words: StressWords[]): string {
  const slopes = slopesInWords(
    stresses.map((stress) => (stress.relation === 'category' ? {} : stress)),
    words,
  );
  const all = [
    ...slopes,
    ...(shape ? [`a Weibull shape of ${exact(shape)}`] : []),
    ...(sigma ? [`a sigma of ${exact(sigma)}`] : []),
  ];
  return all.length > 0 ? `${unsure ? 'It' : 'This'} assumes ${inWords(all)}. ` : '';
}

function foundInWords(answer: FitAnswer | ExactAnswer, words: StressWords[]): string {
  const compared = answer.kind === 'fit' ? answer.result.terms.filter((term) => term.factor) : [];
  if (compared.length === 1 && compared[0].factor?.estimate) {
    const [{ name, stress, factor }] = compared;
    const pair = `“${name}” ${differs(factor) ? `lasts ${figure(factor.estimate, 2)} times as long as` : 'shows no clear difference from'} “${answer.stresses[stress].use}”`;
    return `${pair} (a factor of ${figure(factor.lower, 2)} to ${figure(factor.upper, 2)}).`;
  }
  const energy = answer.result.slopes[words.findIndex(({ thermal }) => thermal)];
  return energy?.standardError && energy.estimate !== null
    ? `The activation energy is ${figure(energy.estimate, 2, true)}\u00a0eV.`
    : '';
}

function Sentence({ answer, form, timeUnit }: ViewProps<LifeAnswer>): VNode {
  const words = wordsOf(form);
  const [lead] = answer.result.quantiles;
  return (
    <LifeSentence
      subject={`${answer.kind === 'exact' ? 'mean life' : lifeName(lead.p)} ${whereUsed(form, words, answer.stresses)}`}
      life={answer.kind === 'exact' ? answer.result.meanLife : lead}
      confidence={answer.confidence}
      timeUnit={timeUnit}
    >
      {answer.kind !== 'exact' &&
        lead.estimate === null &&
        (answer.result.failures === 0 ? 'With no failure, the bound is one-sided. ' : 'The data give no estimate. ')}
      {answer.kind !== 'exact' && distributionInWords(answer)}
      {rateInWords(answer, timeUnit)}
      {answer.kind !== 'exact' && assumedInWords(answer, words)}
      {restsOnRangeEnd('The estimate', answer, words)}
      {answer.kind === 'modes' ? dominantInWords(answer) : foundInWords(answer, words)}
    </LifeSentence>
  );
}

function convert(changes: Inputs, form: Form): Inputs {
  const paths = stressPaths(form);
  const numeric = paths.filter((path) => !isCategory(form, path));
  const scales = paths.map((path, i) =>
    inNewScale(changes, form, path, new RegExp(`^(${path}.use|reliability.0.stress.${i})$`), {
      useProfile: numeric.indexOf(path) + 1,
      steps: i + 1,
    }),
  );
  return Object.assign(inNewUse(changes, form, paths), ...scales, inNewRelation(changes, paths));
}

function tableWanted(form: Form): DataSpec {
  const status = 'and whether it failed (F) or was censored, still running (S). For groups, add a column headed Count.';
  if (isStepped(form))
    return {
      help: `A row for each unit or group: its time from the start of the test, ${status} Its stress comes from the steps.`,
      headers: ['Time', 'Status'],
    };
  return {
    help: `A row for each unit or group: its stress, its time, ${status}${form.text('interval') === 'exact' ? ' Or a row for each level, with its failures and total time.' : ''}`,
    headers: ['Temperature', 'Time', 'Status'],
  };
}

export const tool: Tool<LifeAnswer> = {
  examples: EXAMPLES,
  blank: { distribution: UNSURE, interval: 'calibrated', byMode: 'true' },
  propose: ({ stresses }) => proposeStresses(stresses.slice(0, 8)),
  convert,
  data: tableWanted,
  sections: lifeSections,
  tabInputs: FORECAST_INPUTS,
  tabForm: FORECAST_FORM,
  Sentence,
  Footnote,
  tabs: () => import('./tabs.ts'),
  method: ['life-model', 'calibrated-bounds', 'forecasts', 'exact-intervals'],
  report: () => import('./report.tsx'),
};
