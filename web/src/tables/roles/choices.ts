// Checks the choices that a user has made about a file, which come as the `columns` of a request or a study.
import { isRecord, Refused } from '../../../../wasm/refusal.ts';
import { CLOCKS } from '../text/durations.ts';
import { type Choices, LAYOUTS } from '../types.ts';
import { ROLE_NAMES } from './slots.ts';

const isHeader = (value: unknown): boolean => typeof value === 'string' || value === null;

const isTime = (value: unknown): boolean => typeof value === 'number' && value > 0 && Number.isFinite(value);

function isBlankChoice(value: unknown): boolean {
  if (!isRecord(value) || Object.keys(value).length !== 1) return value === 'skip';
  return isRecord(value.running) ? Object.values(value.running).every(isTime) : isTime(value.running);
}

const oneOf = (names: readonly unknown[]): [string, (value: unknown) => boolean] => [
  `one of ${names.join(', ')}`,
  (value) => names.includes(value),
];

const FIELDS = new Map<string, [string, (value: unknown) => boolean]>([
  ...Object.keys(ROLE_NAMES).map((role): [string, [string, typeof isHeader]] => [role, ['a header', isHeader]]),
  [
    'stress',
    [
      'a list with a header for each stress',
      (value) => Array.isArray(value) && value.length <= 8 && value.every(isHeader),
    ],
  ],
  [
    'units',
    [
      'a header, or a whole number above 0',
      (value) => isHeader(value) || (Number.isSafeInteger(value) && isTime(value)),
    ],
  ],
  ['blank', ['"skip", or {"running": TIME} with a time above 0', isBlankChoice]],
  ['failed', ['the entry that marks a failure', (value) => ['string', 'number', 'boolean'].includes(typeof value)]],
  ['decimal', ['"." or ","', (value) => value === '.' || value === ',']],
  ['clock', oneOf(CLOCKS)],
  ['sheet', ['the name of a sheet', (value) => typeof value === 'string']],
  ['layout', oneOf(LAYOUTS)],
  ['counts', oneOf(['new', 'cumulative', 'separate'])],
  ['hidden', oneOf(['skip', 'use'])],
  ['summaries', oneOf(['skip', 'use'])],
  ['trust', oneOf(['status', 'times'])],
  ['unused', ['a list of headers', (value) => Array.isArray(value) && value.every((each) => typeof each === 'string')]],
]);

export function readChoices(value: unknown): Choices {
  if (value === undefined) return {};
  if (!isRecord(value)) throw new Refused('invalid-input', 'Must be an object that maps roles to headers.', 'columns');
  for (const [key, given] of Object.entries(value)) {
    const field = FIELDS.get(key);
    if (!field)
      throw new Refused(
        'invalid-input',
        `There is no field "${key.slice(0, 60)}" here. The fields are ${[...FIELDS.keys()].join(', ')}.`,
        `columns.${key}`,
      );
    if (!field[1](given))
      throw new Refused(
        'invalid-input',
        `Must be ${field[0]}, but is ${typeof given === 'object' ? 'a list or object of another form' : String(given).slice(0, 60)}.`,
        `columns.${key}`,
      );
  }
  return value as Choices;
}
