// Writes a workbook's number as its cell's format shows it, but with all its digits. The format matters because it may
// hold a unit, a per cent sign or the mark of a survivor.
import { format, getFormatFromId, isValidFormat, tokenize } from 'numfmt';
import { readsTwoWays } from '../../text/numbers.ts';

export type Formatter = (value: number) => string;
type Token = ReturnType<typeof tokenize>[number];

const DIGITS = ['ZERO', 'HASH', 'QMARK', 'GENERAL', 'TEXT'];
const UNSEEN = ['COLOR', 'CONDITION', 'LOCALE', 'SKIP', 'FILL', 'SCALE', 'MODIFIER', 'DBNUM', 'NATNUM'];

/** A further zero keeps the number 1.234 from looking like text with a thousands mark. */
export function digitsOf(value: number): string {
  return readsTwoWays(String(value)) ? `${value}0` : String(value);
}

export const scaled = (value: number, by: number): string =>
  digitsOf(by === 1 ? value : Number((value * by).toPrecision(14)));

// Counted in days, a date is past this (the year 1927), and no test lasts as long.
export const EARLIEST_DATE = 10_000;

const dateAndTime = (days: number): string => format('yyyy-mm-dd hh:mm:ss', days, { throws: false });
const inUnit = (value: number, unit: string): string => `${digitsOf(Number(value.toPrecision(12)))} ${unit}`;

/** Writes h:mm:ss, with any whole days among the hours. Whether that is a time of day is for the header to say. */
export function clockOf(days: number): string {
  if (days >= EARLIEST_DATE) return dateAndTime(days);
  if (days < 0) return inUnit(24 * days, 'h');
  const microseconds = Math.round(days * 86_400e6);
  const minutes = Math.floor(microseconds / 60e6);
  const seconds = ((microseconds % 60e6) / 1e6).toFixed(6).replace(/\.?0+$/, '');
  const twoDigits = (part: string): string => part.replace(/^\d(?!\d)/, '0$&');
  return `${Math.floor(minutes / 60)}:${twoDigits(String(minutes % 60))}:${twoDigits(seconds)}`;
}

/** Gives a time the censoring marks that its format shows around it. */
export function withMarksOf(shown: string, time: string): string {
  return (/[<>≤≥]/.exec(shown)?.[0] ?? '') + time + (/[+*]/.exec(shown)?.[0] ?? '');
}

/** Dates, times of day and durations are all stored in days. */
function formatterOfDays(tokens: Token[]): Formatter {
  const isCode = ({ type }: Token): boolean => ['DURATION', 'DATETIME', 'AMPM'].includes(type);
  const codes = tokens.map((token) => (isCode(token) ? token.raw.toLowerCase() : '')).join('');
  const literal = tokens.map((token) => (isCode(token) || UNSEEN.includes(token.type) ? '' : token.value)).join('');
  if (codes.includes('[')) return (days) => withMarksOf(literal, inUnit(24 * days, 'h'));
  if (codes.includes('y') || !/[hs]/.test(codes)) return (days) => format('yyyy-mm-dd', days, { throws: false });
  if (codes.includes('/')) return (days) => format('h:mm:ss AM/PM', days, { throws: false });
  // A format that counts days, or shows no hours, is not one for a time of day.
  const asDuration = (days: number): string =>
    codes.includes('d') ? inUnit(24 * days, 'h') : codes.includes('h') ? clockOf(days) : inUnit(86_400 * days, 's');
  return (days) => (days >= EARLIEST_DATE ? dateAndTime(days) : withMarksOf(literal, asDuration(days)));
}

function formatterOfSection(tokens: Token[]): Formatter {
  const count = (type: string): number =>
    tokens.filter((token) => token.type === type).reduce((sum, { raw }) => sum + raw.length, 0);
  if (count('DURATION') + count('DATETIME') > 0) return formatterOfDays(tokens);

  const isDigit = ({ type }: Token): boolean => DIGITS.includes(type);
  const textOf = (part: Token[]): string =>
    part.map(({ type, value }) => (UNSEEN.includes(type) || type === 'POINT' ? '' : value)).join('');
  const [first, last] = [tokens.findIndex(isDigit), tokens.findLastIndex(isDigit)];
  // A word in place of the number stands. A dash for zero, or nothing at all, still holds a value.
  if (first < 0) return /\p{L}/u.test(textOf(tokens)) ? () => textOf(tokens).trim() : digitsOf;
  // The value keeps its own sign, so the minus or brackets of a negative section go.
  const before = textOf(tokens.slice(0, first)).replace(/[-−(]/g, '').trimStart();
  const after = textOf(tokens.slice(last + 1))
    .replace(/^(%?)[-)]/, '$1')
    .trimEnd();
  const scale = 100 ** count('PERCENT') / 1000 ** count('SCALE');
  return (value) => (value < 0 && before === '+' ? '' : before) + scaled(value, scale) + after;
}

export function formatterOf(id: number, code: string | undefined): Formatter {
  const pattern = code ?? getFormatFromId(id);
  if (pattern.length > 255 || !isValidFormat(pattern)) return digitsOf;
  const sections: Token[][] = [[]];
  for (const token of tokenize(pattern)) {
    if (token.type === 'BREAK') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  const formatters = sections.map(formatterOfSection);
  if (formatters.length === 1) return formatters[0];
  // This format has the same conditions, with each section's number for its text, so the library says which applies.
  const chooser = sections
    .slice(0, 3)
    .map((section, i) =>
      section.some(({ type }) => type === 'TEXT')
        ? '@'
        : `${section.find(({ type }) => type === 'CONDITION')?.raw ?? ''}"${i}"`,
    )
    .join(';');
  return (value) => (formatters[Number(format(chooser, value, { throws: false }).at(-1))] ?? digitsOf)(value);
}
