// Lists the designs of a life test, and says which of them the user's own levels decide.
import type { Form } from '../../../study/typed.ts';
import type { Options } from '../../../ui/field.ts';
import { hasTwo } from './stresses.ts';

export const MOST_LEVELS = 8;

export const DESIGNS = [
  ['optimal', 'No: optimum plan, two levels'],
  ['dependable', 'No: dependable plan, by simulation'],
  ['compromise', 'No: compromise plan, three levels'],
  ['ratio', 'No: three levels, fixed allocation ratio'],
  ['equal-failures', 'No: three levels, equal expected failures'],
  ['robust', 'No: robust (minimax) plan'],
  ['dependable-chambers', 'Yes: dependable plan for my chambers'],
  ['chambers', 'Yes: optimum plan for my chambers'],
  ['given', 'Yes, and so is the allocation'],
] as const;

export const designsFor = (form: Form): Options =>
  hasTwo(form) ? [['optimal', 'No: optimum plan, three levels'], DESIGNS[1], ...DESIGNS.slice(-3)] : DESIGNS;

export const isDependable = (form: Form): boolean => form.text('design.kind').startsWith('dependable');
export const hasChambers = (form: Form): boolean => form.text('design.kind').endsWith('chambers');
export const isListed = (form: Form): boolean => hasChambers(form) || form.text('design.kind') === 'given';

export const chambersKey = (form: Form): string => (hasTwo(form) ? 'chambersOfTwo' : 'chambers');
export const givenRows = (form: Form): number[] => form.rows('levels', 1, MOST_LEVELS);
