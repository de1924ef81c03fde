// Recognises units of time, temperature and other stresses in cells and headers, and converts between them.
import { patternIn } from './durations.ts';
import { takeApart, tidy, type Written } from './numbers.ts';

// Each unit has its size in hours, or as a negative number of cycles. Months have no fixed size, so they are never
// converted.
const TIME_UNITS: [string, number, RegExp][] = [
  ['h', 1, /^(h|hrs?|hours?|std|stunden?|heures?|horas?|시간)$/],
  ['min', 1 / 60, /^(mins?|minutes?|minuten|분)$/],
  ['s', 1 / 3600, /^(s|secs?|seconds?|초)$/],
  ['days', 24, /^(d|days?|tage?|jours?|일)$/],
  ['weeks', 168, /^(wks?|weeks?|wochen?|주)$/],
  ['years', 8766, /^(y|yrs?|years?|jahre?|년)$/],
  ['kh', 1000, /^(kh|khrs?|k hours|khours|kilo ?hours?)$/],
  ['months', Number.NaN, /^(months?|개월)$/],
  ['cycles', -1, /^(cyc|cycles?|zyklen|사이클|회)$/],
  ['kilocycles', -1e3, /^(kc|kcyc|k ?cycles?|kilo ?cycles?)$/],
  ['megacycles', -1e6, /^(mcyc|m ?cycles?|mega ?cycles?)$/],
];

const TEMPERATURE_UNITS: [string, RegExp][] = [
  ['C', /^(c|°c|oc|deg ?c|degrees ?c|celsius|centigrade|도|섭씨)$/],
  ['K', /^(k|°k|deg ?k|kelvins?)$/],
  ['F', /^(f|°f|deg ?f|degrees ?f|fahrenheit|화씨)$/],
];

const PREFIXES: Record<string, number> = { '': 1, k: 1e3, K: 1e3, M: 1e6, m: 1e-3 };

function bare(unit: string): string {
  return unit
    .toLowerCase()
    .replace(/\.|(?<=°) /g, '')
    .trim();
}

export function timeUnit(text: string): string | undefined {
  return TIME_UNITS.find(([, , pattern]) => pattern.test(bare(text)))?.[0];
}

export function temperatureUnit(text: string): string | undefined {
  return TEMPERATURE_UNITS.find(([, pattern]) => pattern.test(bare(text)))?.[0];
}

/** Gives NaN if the two units cannot be converted. */
export function convertTime(value: number, from: string, to: string): number {
  const hours = (unit: string): number => TIME_UNITS.find(([name]) => name === unit)?.[1] ?? Number.NaN;
  return from === to ? value : hours(from) * hours(to) > 0 ? (value * hours(from)) / hours(to) : Number.NaN;
}

export function convertTemperature(value: number, from: string, to: string): number {
  if (from === to) return value;
  const celsius = from === 'K' ? value - 273.15 : from === 'F' ? (value - 32) / 1.8 : value;
  // Rounding makes 423.15 K the same level as a row written 150 °C.
  return Number((to === 'K' ? celsius + 273.15 : to === 'F' ? celsius * 1.8 + 32 : celsius).toFixed(9));
}

/** Converts kV to V and the like. Gives NaN unless the units differ only in their prefix. */
export function convertByPrefix(value: number, from: string, to: string): number {
  for (const [fromPrefix, fromSize] of Object.entries(PREFIXES)) {
    for (const [toPrefix, toSize] of Object.entries(PREFIXES)) {
      const base = from.slice(fromPrefix.length);
      const sameBase = base !== '' && base.toLowerCase() === to.slice(toPrefix.length).toLowerCase();
      if (sameBase && from.startsWith(fromPrefix) && to.startsWith(toPrefix)) return (value * fromSize) / toSize;
    }
  }
  return Number.NaN;
}

/** Splits a header into lower-case words: "TimeToFail_h" gives time, to, fail and h. */
export function wordsIn(header: string): string[] {
  const spaced = tidy(header.slice(0, 200)).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return (
    spaced
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** Finds the unit that a header names, taking the last so that "Time to F or S (h)" is in hours. */
export function unitInHeader(header: string, recognise: (text: string) => string | undefined): string | undefined {
  const words = wordsIn(header);
  // Alone, "F" or "S" is more likely a name than a unit, and 시간 means time as well as hours.
  if (words.length === 1 && /^(.|시간)$/.test(words[0]) && !header.includes('°') && !/[℃℉]/.test(header))
    return undefined;
  const bracketed = /[([]([^()[\]]*)[)\]]/.exec(tidy(header))?.[1] ?? '';
  return (
    recognise(bracketed) ??
    words
      .filter((word, i) => word.length > 1 || i === words.length - 1)
      .map(recognise)
      .findLast(Boolean)
  );
}

/** Finds a header's time unit, with any multiplier: "Hours (×1000)", "Thousands of cycles". */
export function timeUnitIn(header: string): string | undefined {
  const unit = patternIn(header)?.unit ?? unitInHeader(header, timeUnit);
  const text = tidy(header).toLowerCase();
  const thousands =
    /thousand|\bkilo\b|\bk[ _]?(h|cyc)|10\^3|[x×*(] ?1[,. ]?000(s| ?(h|hours|cycles))?\)|[x×*] ?1[,. ]?000$/.test(text);
  const millions = /million|10\^6/.test(text);
  if (unit === 'cycles' && (thousands || millions)) return thousands ? 'kilocycles' : 'megacycles';
  return unit === 'h' && thousands ? 'kh' : unit;
}

/** Finds a header's temperature scale, even where the letter runs on or sits in the middle: "TEMPF", "Temp_F_set". */
export function temperatureUnitIn(header: string): string | undefined {
  return (
    unitInHeader(header, temperatureUnit) ??
    /\btemp(?:erature)? ?([ckf])\b/.exec(wordsIn(header).join(' '))?.[1].toUpperCase()
  );
}

/** Finds a word that is the unit `wanted` with some prefix, as in "voltage_kV", or else whatever is in brackets. */
export function stressUnitIn(header: string, wanted: string): string | undefined {
  const words = tidy(header).split(/[\s_,()[\]]+/);
  return (
    words.findLast((word) => convertByPrefix(1, word, wanted) > 0) ??
    /[([] ?([^()[\]]*?) ?[)\]]$/.exec(tidy(header))?.[1]
  );
}

/** Finds the unit of a rate, as in "Ramp (kV/min)" or "V per s". */
export function rateUnitIn(text: string): { of: string; per: string } | undefined {
  const [, of = '', time = ''] =
    /([\p{L}°%]*) ?(?:\/|[ _]per[ _]) ?(\p{L}+)[)\]]?$/u.exec(tidy(text.slice(0, 200))) ?? [];
  const per = timeUnit(time);
  return per ? { of, per } : undefined;
}

const AMOUNT = /(?:(?<![\p{L}\d])-)?\d+(?:[.,]\d+)* ?(?:° ?[CKF]|deg ?[CKF]|[\p{L}%]+)?/gu;

/** Finds the amounts within a label, such as the temperature in "Oven 2 (170 °C)". */
export function amountsIn(label: string): (Written & { text: string })[] {
  return (tidy(label.slice(0, 200)).match(AMOUNT) ?? []).flatMap((text) => {
    const written = takeApart(text.trim());
    return written ? [{ ...written, text: text.trim() }] : [];
  });
}

/** Finds the stress level that a label names with its unit. */
export function levelIn(label: string, stress: { thermal: boolean; unit: string }): string | undefined {
  const fits = (unit: string): boolean =>
    stress.thermal ? temperatureUnit(unit) !== undefined : convertByPrefix(1, unit, stress.unit) > 0;
  // R and other programs put a letter before a header that starts with a digit.
  const [, letter, digits] = /^([a-z]{1,2})[._ ]?(\d{2,}(?:\.\d+)?)$/i.exec(label) ?? [];
  if (letter && fits(letter)) return `${digits} ${letter}`;
  return amountsIn(label.replace(/(?<=\d)[._]+(?=\p{L}+\.?$)/u, ' ')).find((amount) => fits(amount.unit))?.text;
}

/** Gives the number if it is all that a header says, but for a letter before it: 150, X150, T_150. */
export function bareAmountIn(label: string): string | undefined {
  return /^(?:(?:x|t|temp)[._ =]*)?(-?\d+(?:[.,]\d+)?)°?$/i.exec(label)?.[1];
}

/** Finds the time that a header names: "500 h", "t=500", "Week 2" or a bare number. */
export function timeIn(header: string): string | undefined {
  if (/^((initial|unaged|baseline)\b|초기)/i.test(header)) return '0';
  const amounts = amountsIn(header.replace(/^X(?=\d)/, '').replace(/(?<=\d)[._]+(?=\p{L}+\.?$)/u, ' '));
  const timed = amounts.find((amount) => timeUnit(amount.unit));
  if (timed || amounts.length !== 1 || amounts[0].unit) return timed?.text;
  const rest = wordsIn(
    tidy(header)
      .replace(/^X(?=\d)/, '')
      .replace(amounts[0].text, ' '),
  ).filter((word) => !/^(t|time|at|after)$/.test(word));
  if (rest.length === 0) return amounts[0].text;
  return rest.length === 1 && rest[0] !== 's' && timeUnit(rest[0]) ? `${amounts[0].text} ${rest[0]}` : undefined;
}
