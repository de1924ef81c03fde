import type { VNode } from 'preact';
import type { Inputs, Study } from '../../study/format.ts';
import type { Form } from '../../study/typed.ts';
import type { Survey } from '../../tables/survey.ts';
import type { Account } from '../../tables/types.ts';
import type { DataSpec } from '../../ui/data/DataSource.tsx';
import type { Section } from '../../ui/field.ts';
import { figure, inWords, lifeName } from '../../ui/format.ts';
import { proposeStresses, type StressWords, stressWords, withQuantiles } from '../shared/inputs/common-inputs.ts';
import { converted, inNewScale } from '../shared/inputs/conversions.ts';
import { inNewRelation } from '../shared/inputs/known-slopes.ts';
import { inNewUse, isCategory, whereUsed } from '../shared/inputs/use-conditions.ts';
import { LifeSentence } from '../shared/page/LifeSentence.tsx';
import type { Tool, ViewProps } from '../tool.ts';
import { EXAMPLES } from './examples.ts';
import { Endless, extensionsInWords, isEndless, whyEndless } from './extensions/words.tsx';
import { rateInWords } from './failure-rate.ts';
import { FORECAST_FORM, FORECAST_INPUTS } from './forecast/questions.ts';
import { StillRunning } from './forecast/StillRunning.tsx';
import { lifeSections } from './inputs.ts';
import { isRamped, isStepped, stepsSoFar, stressPaths } from './loading.ts';
import { UNSURE } from './model-inputs.ts';
import { rampedStress, ratesInWords } from './ramp.ts';
import { restsOnRangeEnd } from './range-ends.ts';
import { assumedValues, differs, distributionInWords, dominantInWords, Footnote } from './results/sentence.tsx';
import { Sketch } from './Sketch.tsx';
import type { ExactAnswer, FitAnswer, LifeAnswer, ModesAnswer } from './solve.ts';

const wordsOf = (form: Form): StressWords[] => stressPaths(form).map((path) => stressWords(form, path));

function assumedInWords(answer: FitAnswer | ModesAnswer, words: StressWords[]): string {
  const all = assumedValues(answer, words);
  return all.length > 0 ? `${answer.unsure ? 'It' : 'This'} assumes ${inWords(all)}. ` : '';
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
  const where = whereUsed(form, words, answer.stresses);
  const endless = answer.kind === 'fit' && isEndless(answer.result, lead);
  const rest = (
    <>
      {extensionsInWords(answer, words, timeUnit)}
      {answer.kind !== 'exact' && answer.ramps && ratesInWords(answer.ramps, words[0].unit, timeUnit)}
      {answer.kind !== 'exact' && distributionInWords(answer)}
      {rateInWords(answer, timeUnit)}
      {answer.kind !== 'exact' && assumedInWords(answer, words)}
      {restsOnRangeEnd('The estimate', answer, words)}
      {answer.kind === 'modes' ? dominantInWords(answer) : foundInWords(answer, words)}
    </>
  );
  if (endless && lead.lower === null)
    return (
      <>
        <Endless answer={answer} where={where} /> {rest}
      </>
    );
  return (
    <LifeSentence
      subject={`${answer.kind === 'exact' ? 'mean life' : lifeName(lead.p)} ${where}`}
      life={answer.kind === 'exact' ? answer.result.meanLife : lead}
      confidence={answer.confidence}
      timeUnit={timeUnit}
    >
      {endless && `By the best fit, ${whyEndless(answer, lead)}. `}
      {answer.kind !== 'exact' &&
        !endless &&
        lead.estimate === null &&
        (answer.result.failures === 0 ? 'With no failure, the bound is one-sided. ' : 'The data give no estimate. ')}
      {rest}
    </LifeSentence>
  );
}

function convert(changes: Inputs, form: Form): Inputs {
  const paths = stressPaths(form);
  const numeric = paths.filter((path) => !isCategory(form, path));
  const scales = paths.map((path, i) =>
    inNewScale(
      changes,
      form,
      path,
      new RegExp(`^(${path}.use|reliability.0.stress.${i}${i === 0 ? '|ramp.start' : ''})$`),
      {
        useProfile: numeric.indexOf(path) + 1,
        steps: i + 1,
      },
    ),
  );
  // A rate of rise in temperature has the size of a degree, and no zero.
  const degree = (unit: string): number => (unit === 'F' ? 5 / 9 : 1);
  const scale = changes['stresses.0.unit'];
  const rate =
    scale && converted(form, /^ramp\.rate$/, (each) => (each * degree(form.text('stresses.0.unit'))) / degree(scale));
  return Object.assign(inNewUse(changes, form, paths), ...scales, rate, inNewRelation(changes, paths));
}

function propose({ stresses, entry, ramped }: Survey): Pick<Study, 'inputs' | 'columns'> {
  const { inputs, columns } = proposeStresses(stresses.slice(0, 8));
  if (!ramped) return { inputs, columns: entry ? { ...columns, entry } : columns };
  // The column is headed for the breakdown, and the stress is also spoken of in use.
  const name = /volt|\bk?V\b|bdv|vbd/i.test(`${stresses[0].header} ${stresses[0].unit}`)
    ? 'voltage'
    : inputs['stresses.0.name'].replace(/\b(break ?down|burst|fail\w*|final|at)\b/gi, '').trim();
  return { inputs: { ...inputs, load: 'ramp', 'stresses.0.name': name }, columns: { breakdown: stresses[0].header } };
}

/** Adds a drawing of the steps to the form, whose own description is also read where there is no page. */
function sections(form: Form, timeUnit: string, account?: Account): (Section | false)[] {
  const profiles = isStepped(form) ? stepsSoFar(form, account) : [];
  const sketch =
    profiles.length > 0 &&
    wordsOf(form).map((words, i) => <Sketch key={i} profiles={profiles} words={words} index={i} timeUnit={timeUnit} />);
  return lifeSections(form, timeUnit, account).map(
    (section) =>
      section && {
        ...section,
        fields: section.fields.map((field) => (field && field.key === 'steps' ? { ...field, sketch } : field)),
      },
  );
}

function tableWanted(form: Form): DataSpec {
  if (isRamped(form))
    return {
      help: 'A row for each unit: the level that it reached, and whether it broke down (F) or held (S). If the ramps differed, add a column headed Ramp rate, with its unit, such as Ramp rate (V/s).',
      headers: ['Breakdown level', 'Status'],
    };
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
  propose,
  convert,
  fill: rampedStress,
  cure: withQuantiles,
  data: tableWanted,
  sections,
  fromLastReading: ['forecast.further'],
  tabInputs: FORECAST_INPUTS,
  tabForm: FORECAST_FORM,
  Sentence,
  Footnote,
  Advice: StillRunning,
  tabs: () => import('./tabs.ts'),
  method: ['life-model', 'wider-models', 'calibrated-bounds', 'forecasts', 'exact-intervals'],
  report: () => import('./report.tsx'),
};
