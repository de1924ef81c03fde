// Says what a folded section holds, so that no value that shapes the answer is out of sight.
import type { Inputs } from '../study/format.ts';
import type { Field } from './field.ts';
import { withUnit } from './format.ts';

function inBrief({ label, options, columns, placeholder = '', unit = '', first }: Field, text: string): string {
  if (columns) return text && label;
  if (!options) {
    // A placeholder in words, such as "none", is no value.
    const value = text || (first === 'proposed' && /\d/.test(placeholder) ? placeholder : '');
    return value && `${label}\u00a0${withUnit(value, unit)}`;
  }
  const chosen = options.find(([value]) => value === text) ?? options[0];
  // What follows a colon in an option only explains it.
  const name = chosen[1].split(':')[0];
  return first ? name : chosen === options[0] ? '' : `${label}: ${name}`;
}

/** Lists every value that is not the default, and the defaults that a first step proposes. */
export function foldSummary(fields: Field[], inputs: Inputs): string {
  return fields.flatMap((field) => inBrief(field, inputs[field.key]?.trim() ?? '') || []).join('\u00a0· ');
}
