import type { DegradationPath } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Account } from '../../tables/types.ts';
import type { Field, Section } from '../../ui/field.ts';
import { CONFIDENCE, QUANTILES, SIDES, stressWords, tableTimeUnitField } from '../shared/inputs/common-inputs.ts';
import { isCategory, stressCountField, useFields } from '../shared/inputs/use-conditions.ts';
import { burnInFields } from './burn-in.ts';
import { extensionFields, hasExtension } from './extensions/inputs.ts';
import { isConstant, isExact, isRamped, isStepped, LOAD, stepFields, stressPaths } from './loading.ts';
import { assumedFields, distributionField, modeFields, termFields } from './model-inputs.ts';
import { rampFields, rampTimeUnitField } from './ramp.ts';

export const INTERVALS = [
  ['likelihood', 'Likelihood ratio'],
  ['wald', 'Wald'],
  ['exact', 'Exact, for exponential life'],
  ['calibrated', 'Calibrated by simulation'],
] as const;
export const STOPPINGS = [
  ['mixed', 'As the records suggest'],
  ['time', 'Type I: at a set time'],
  ['failures', 'Type II: at a set number of failures'],
  ['scattered', 'Random: unit by unit'],
] as const;
export const STOPPING: Field = {
  key: 'stopping',
  label: 'Censoring scheme',
  options: STOPPINGS,
  help: 'How the test was stopped.',
};
const TIMES = [
  ['lives', 'Times to failure'],
  ['crossings', 'Times to cross each row’s threshold'],
] as const;

export const hasCrossings = (form: Form): boolean => form.text('times') === 'crossings' && !isRamped(form);

export function lifeSections(form: Form, timeUnit: string, account?: Account): (Section | false)[] {
  const exact = isExact(form);
  const paths = stressPaths(form);
  const calibrated = form.text('interval') === 'calibrated';
  const crossings = hasCrossings(form);
  return [
    {
      title: 'Test and use conditions',
      fields: [
        !exact && LOAD,
        !exact && !isRamped(form) && !(isStepped(form) && form.text('stresses') === '0') && stressCountField(8),
        isRamped(form) ? rampTimeUnitField(account) : tableTimeUnitField(account),
        ...useFields(form, paths, !exact, exact || !isConstant(form) ? undefined : (account?.labels ?? {})),
        ...(isStepped(form) ? stepFields(form, timeUnit, account) : []),
        ...(isRamped(form) ? rampFields(form, timeUnit, account) : []),
      ],
    },
    {
      title: 'Model',
      fields: [
        !exact && distributionField(form),
        { ...QUANTILES, half: true, help: '10% is B10 life.' },
        CONFIDENCE,
        SIDES,
        ...(exact ? [] : modeFields(form, account)),
      ],
    },
    !exact && { title: 'Assumed values', folded: true, fields: assumedFields(form) },
    !exact && {
      title: 'Further models',
      folded: true,
      opened: hasExtension(form),
      fields: [...extensionFields(form, account), ...burnInFields(form, timeUnit, account)],
    },
    {
      title: 'More options',
      folded: true,
      fields: [
        {
          key: 'interval',
          label: 'Interval method',
          options: INTERVALS,
          help: exact
            ? 'For levels that each stop at a failure, from rows or from totals.'
            : 'Only calibrated bounds keep their promise with few failures.',
        },
        calibrated && STOPPING,
        calibrated && { key: 'seed', label: 'Seed', placeholder: '1', half: true, help: 'Fixes the simulation.' },
        ...(exact ? [] : termFields(form)),
        !isRamped(form) && { key: 'times', label: 'The times are', options: TIMES },
        crossings && { key: 'degradation.threshold', label: 'Failure threshold', half: true },
        crossings && { key: 'degradation.exponent', label: 'Path exponent', half: true },
        crossings && { key: 'degradation.origin', label: 'Starting value', placeholder: '0', half: true },
      ],
    },
  ];
}

export function calculatorFields(form: Form, timeUnit: string): Field[] {
  const levels = stressPaths(form).flatMap((path, i): Field[] => {
    const { noun, unit } = stressWords(form, path);
    return isCategory(form, path)
      ? []
      : [{ key: `reliability.0.stress.${i}`, label: `At ${noun}`, unit, placeholder: 'use', half: true }];
  });
  return [{ key: 'reliability.0.time', label: 'At time', unit: timeUnit, half: true }, ...levels];
}

export const WANTED: Field = {
  key: 'reliability.wanted',
  label: 'Target reliability',
  placeholder: 'e.g. 99%',
  half: true,
  share: true,
};

export function readPath(form: Form): DegradationPath | undefined {
  if (form.choice('times', TIMES) === 'lives' || isRamped(form)) return undefined;
  return {
    exponent: form.number('degradation.exponent'),
    threshold: form.amount('degradation.threshold'),
    origin: form.optionalAmount('degradation.origin'),
  };
}
