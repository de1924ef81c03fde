// Reads durations that are written in several parts: 12:30, 1050:30:00, 2:03:04:05, "1 day, 2:03:04" or "2 h 30 min".

export const CLOCKS = ['h:mm', 'mm:ss'] as const;
export type Clock = (typeof CLOCKS)[number];

export interface Duration {
  /** Two bare parts are taken here as hours and minutes. */
  hours: number;
  /** How many parts stand between colons, if nothing in the cell says what they are; and otherwise 0. */
  bareParts: number;
}

// Days come before a clock as Python, pandas, .NET and stopwatches write them.
const CLOCK =
  /^(?:(\d+)(?: ?d(?:ays?)?,? ?|[:.-](?=\d\d?:\d\d:)))?(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?(?: ?(h|hrs?|min))?$/i;
const SPELT =
  /^(?:(\d+) ?d(?:ays?)?,? ?)?(?:(\d+) ?h(?:rs?|ours?)?,? ?)?(?:(\d+) ?m(?:ins?|inutes?)?,? ?)?(?:(\d+(?:[.,]\d+)?) ?s(?:ecs?|econds?)?)?$/i;

function inHours(...parts: (string | undefined)[]): number {
  const [days, hours, minutes, seconds] = parts.map((part = '0') => Number(part.replace(',', '.')));
  return 24 * days + hours + minutes / 60 + seconds / 3600;
}

export function durationOf(text: string): Duration | undefined {
  const [clock, days, first, second, third, fraction = '', unit] = CLOCK.exec(text) ?? [];
  if (!clock) {
    const parts = SPELT.exec(text)?.slice(1) ?? [];
    return parts.filter(Boolean).length > 1 ? { hours: inHours(...parts), bareParts: 0 } : undefined;
  }
  if (days && Number(first) >= 24) return undefined;
  if (third) return { hours: inHours(days, first, second, third + fraction), bareParts: days || unit ? 0 : 3 };
  // Only seconds are written with a fraction.
  if (!days && (unit ? /min/i.test(unit) : fraction))
    return { hours: inHours('0', '0', first, second + fraction), bareParts: 0 };
  return { hours: inHours(days, first, second + fraction, '0'), bareParts: days || unit ? 0 : 2 };
}

const LEADING_UNITS: Record<string, string> = { d: 'days', h: 'h', m: 'min' };

/** Finds a pattern such as "mm:ss" or "h:min" in a header, and gives the unit of its first part. */
export function patternIn(header: string): { unit: string; parts: number } | undefined {
  const [pattern, lead] =
    /(?<![a-z])(d+|days?|h+|hrs?|hours?|m+|mins?|minutes?)\]?(?::(?:h+|hrs?|hours?|m+|mins?|minutes?|s+|secs?|seconds?))+(?![a-z])/.exec(
      header.slice(0, 200).toLowerCase(),
    ) ?? [];
  return pattern && lead ? { unit: LEADING_UNITS[lead[0]], parts: pattern.split(':').length } : undefined;
}
