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

const scaled = (value: number, by: number): string => digitsOf(by === 1 ? value : Number((value * by).toPrecision(14)));

function formatterOfSection(tokens: Token[], pattern: string): Formatter {
  const count = (type: string): number =>
    tokens.filter((token) => token.type === type).reduce((sum, { raw }) => sum + raw.length, 0);
  // Dates and durations are both stored in days.
  if (count('DURATION') > 0) return (days) => `${digitsOf(Number((24 * days).toPrecision(12)))} h`;
  if (count('DATETIME') > 0)
    return (days) =>
      format(/[dy]/i.test(pattern.replace(/\[.*?]|".*?"/g, '')) ? 'yyyy-mm-dd' : 'hh:mm:ss', days, { throws: false });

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
  const formatters = sections.map((section) => formatterOfSection(section, pattern));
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
