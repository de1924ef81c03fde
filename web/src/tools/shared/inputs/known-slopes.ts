// Describes the fields in which a fit is given a stress's slope, or a range for it, and reads them.
import { Refused } from '../../../../../wasm/refusal.ts';
import type { Inputs } from '../../../study/format.ts';
import { type Form, parseTyped } from '../../../study/typed.ts';
import { tidy } from '../../../tables/text/numbers.ts';
import type { Field } from '../../../ui/field.ts';
import { exact } from '../../../ui/format.ts';
import { type StressWords, stressWords } from './common-inputs.ts';

export interface KnownSlope {
  slope?: number;
  slopeRange?: number[];
}

// A dash after a digit parts the ends, so the signs of "-3 - -2" and of "1e-3" stay with their numbers.
const RANGE = /^(.*?\d) ?(?:to|\.{2,3}|[-—~]) ?(.+)$/i;

/** Reads a value, or a range such as "0.6 to 0.8" or "0.6-0.8", whose ends may come in either order. */
export function readKnownSlope(form: Form, path: string): KnownSlope {
  const key = `${path}.slope`;
  const text = tidy(form.text(key).slice(0, 100)).replace(/ ?eV/gi, '');
  if (form.text(key) === '') return {};
  try {
    const ends = RANGE.exec(text)?.slice(1) ?? [text];
    const [least, most = least] = ends.map((end) => parseTyped(end, key)).sort((a, b) => a - b);
    return least === most ? { slope: least } : { slopeRange: [least, most] };
  } catch (fault) {
    if (!(fault instanceof Refused) || fault.problem.code !== 'invalid-input') throw fault;
    const example = stressWords(form, path).thermal
      ? '0.7, or a range such as 0.6 to 0.8'
      : '-3, or a range such as -4 to -2';
    throw new Refused('invalid-input', `Enter a number such as ${example}.`, key);
  }
}

export function slopeFields(form: Form, paths: string[]): Field[] {
  return paths.map((path) => {
    const { slope, noun, thermal } = stressWords(form, path);
    return {
      key: `${path}.slope`,
      also: [`${path}.slopeRange`],
      label: paths.length > 1 ? `${slope}, ${noun}` : slope,
      placeholder: 'from the data',
      half: true,
      help: `A value, or a range such as ${thermal ? '0.6 to 0.8' : '-4 to -2'}.`,
    };
  });
}

/** Names each slope or range that was given, to follow "This assumes". */
export function slopesInWords(slopes: KnownSlope[], words: StressWords[]): string[] {
  return slopes.flatMap(({ slope, slopeRange }, i) => {
    const given = (slopeRange ?? (slope === undefined ? [] : [slope])).map((value) => exact(value)).join(' to ');
    if (!given) return [];
    return words[i].thermal ? `an activation energy of ${given}\u00a0eV` : `a slope of ${given} for ${words[i].noun}`;
  });
}

/** Names each slope that the fit put at an end of its range, where the estimate is a best or a worst case. */
export function rangeEndsInWords(
  slopes: KnownSlope[],
  fitted: { estimate: number | null }[],
  words: StressWords[],
): string[] {
  return slopes.flatMap(({ slopeRange = [] }, i) => {
    const estimate = fitted[i]?.estimate ?? Number.NaN;
    // The fit rescales its slopes, which may cost the last digits.
    const end = slopeRange.findIndex((value) => Math.abs(estimate - value) < 1e-9 * (slopeRange[1] - slopeRange[0]));
    if (end < 0) return [];
    return `${slopesInWords([{ slope: slopeRange[end] }], [words[i]])[0]}, the ${end ? 'top' : 'bottom'} of its range`;
  });
}

/** Clears a slope whose relation changes, since it would then mean another thing, or whose range a fix takes out. */
export function inNewRelation(changes: Inputs, paths: string[]): Inputs {
  const cleared = paths.filter((path) => `${path}.relation` in changes || changes[`${path}.slopeRange`] === '');
  return Object.fromEntries(cleared.map((path) => [`${path}.slope`, '']));
}
