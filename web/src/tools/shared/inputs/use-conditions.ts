// Describes and reads the conditions in service, for any tool that has a list of stresses. They are either one level of
// each stress, or a mix of conditions with the share of time spent in each.

import { RELATIONS } from '../../../../../wasm/labels.ts';
import type { StressInUse, UseProfile } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import type { Form } from '../../../study/typed.ts';
import { type Field, type FieldColumn, type Options, PROPOSED } from '../../../ui/field.ts';
import { capitalised, labelled } from '../../../ui/format.ts';
import { readNamedStress, type StressWords, stressFields, stressWords } from './common-inputs.ts';

const USES = [
  ['steady', 'Constant'],
  ['profile', 'Mission profile'],
] as const;
const ORDINALS = ['', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];
const COUNTS = ['One', 'Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight'];

export const USE_KIND: Field = { key: 'use', label: 'Use profile', options: USES };
export const isMixed = (form: Form): boolean =>
  form.text('use') === 'profile' && form.text('stresses') !== '0' && form.text('interval') !== 'exact';

export function stressPathsOf(form: Form, most: number): string[] {
  const count =
    form.text('stresses') === '0' ? 0 : Math.min(Math.max(Math.floor(Number(form.text('stresses'))) || 1, 1), most);
  return Array.from({ length: count }, (_, i) => `stresses.${i}`);
}

export function stressCountField(most: number): Field {
  const options = [...COUNTS.slice(0, most).map((name, i) => [String(i + 1), name] as const), ['0', 'None'] as const];
  return { key: 'stresses', label: 'Stresses', options, half: true, first: 'proposed', help: 'That were varied.' };
}

/** Describes a small table's column for the levels of a stress. */
export function levelColumn(key: string, heading: string, { thermal, noun, unit }: StressWords): FieldColumn {
  return { key, label: labelled(heading, unit), holds: thermal ? 'temperature' : 'stress', unit, name: noun };
}

export function levelColumns(form: Form, paths: string[]): FieldColumn[] {
  return paths.map((path, i) => {
    const words = stressWords(form, path);
    return levelColumn(`stress.${i}`, capitalised(words.noun), words);
  });
}

export function profileField(form: Form, paths: string[]): Field {
  return {
    key: 'useProfile',
    label: 'Mission profile',
    columns: [{ key: 'share', label: 'Time spent', holds: 'share' }, ...levelColumns(form, paths)],
    first: 'asked',
    help: 'The conditions in service, with the hours or the percentage of time in each. Type them, or paste a table with its headers.',
  };
}

export const isCategory = (form: Form, path: string): boolean => form.text(`${path}.relation`) === 'category';

/** `mixes` offers a mission profile. With `labels`, which lists those of each category, a stress may be one. */
export function useFields(
  form: Form,
  paths: string[],
  mixes: boolean,
  labels?: Record<string, string[] | undefined>,
): Field[] {
  const relations: Options = labels ? [...RELATIONS, ['category', 'Category']] : RELATIONS;
  const help = isMixed(form) ? undefined : 'Or a mission profile.';
  const numeric = paths.filter((path) => !isCategory(form, path));
  const fields = paths.flatMap((path, i): Field[] => {
    const [relation, unit, use] = stressFields(form, path, ORDINALS[i], relations);
    // The choice of a profile stands just before the first use level, which a profile replaces.
    const kind = mixes && path === numeric[0] ? [{ ...USE_KIND, ...PROPOSED, help }] : [];
    if (!isCategory(form, path))
      return [relation, unit, ...kind, ...(isMixed(form) ? [] : [{ ...use, half: kind.length > 0 }])];
    const options: Options = [
      ['', 'Choose…'],
      ...(labels?.[`stress.${i}`] ?? []).map((label) => [label, label] as const),
    ];
    return [
      { ...relation, help: 'Such as a supplier.' },
      { ...use, label: `In use, ${stressWords(form, path).noun} is`, options, help: undefined },
    ];
  });
  return isMixed(form) ? [...fields, profileField(form, numeric)] : fields;
}

/** Reads the conditions, leaving out stresses that are categories. */
export function readUse(form: Form, all: string[]): { stresses: StressInUse[]; useProfile?: UseProfile } {
  const paths = all.filter((path) => !isCategory(form, path));
  if (!isMixed(form)) return { stresses: paths.map((path) => readNamedStress(form, path)) };
  const useProfile = form.table('useProfile', profileField(form, paths).columns ?? [], (row) => ({
    share: row.amount('share'),
    stress: paths.map((_, i) => row.amount(`stress.${i}`)),
  }));
  // Plots mark the commonest condition as use.
  const { stress } = useProfile.reduce((most, part) => (part.share > most.share ? part : most));
  return { stresses: paths.map((path, i) => readNamedStress(form, path, stress[i])), useProfile };
}

/** A mix starts from the one condition. */
export function inNewUse(changes: Inputs, form: Form, paths: string[]): Inputs {
  return changes.use === 'profile' && !form.text('useProfile')
    ? {
        useProfile: ['100', ...paths.flatMap((path) => (isCategory(form, path) ? [] : form.text(`${path}.use`)))].join(
          '\t',
        ),
      }
    : {};
}

export function conditionName(words: StressWords[], levels: number | (number | string)[]): string {
  return words.map((each, i) => each.level([levels].flat()[i])).join(', ');
}

/** Writes "at 40 °C", to follow the name of a life. */
export function whereUsed(form: Form, words: StressWords[], stresses: { use?: number | string }[] = []): string {
  if (words.length === 0) return 'under the tested conditions';
  return isMixed(form)
    ? 'under your mission profile'
    : `at ${conditionName(
        words,
        stresses.map(({ use = 0 }) => use),
      )}`;
}
