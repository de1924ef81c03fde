// Prepares a request for the core. A caller may pass any value, so this refuses what JSON cannot hold, by its path.
import { Refused } from './refusal.js';

// The core has the same two limits, in core/requests/io.
export const MOST_ROWS = 1_000_000;
const DEEPEST = 32;
// No valid request holds this much. A value that is shared many times over could otherwise make the walk endless.
const MOST_VALUES = 10_000_000;
const MOST_FIELDS = 1000;

export interface Encoded {
  json: string;
  columns: { path: string; values: Float64Array }[];
}

function isTypedArray(value: object): value is ArrayLike<number> {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

function numericColumn(list: ArrayLike<unknown>): Float64Array | undefined {
  if (list instanceof Float64Array) return list;
  const values = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const cell = list[i];
    if (typeof cell !== 'number') return undefined;
    values[i] = cell;
  }
  return values;
}

/** Turns any value into JSON for the core. Numeric data columns travel beside it, which spares printing and parsing. */
export function encode(request: unknown): Encoded {
  const columns: Encoded['columns'] = [];
  let visited = 0;

  function copyList(list: ArrayLike<unknown>, path: string, depth: number): unknown[] {
    if (list.length > MOST_ROWS)
      throw new Refused('too-large', `The limit is 1,000,000 rows, and this has ${list.length}.`, path);
    const values = list.length > 0 && path.startsWith('data.') ? numericColumn(list) : undefined;
    if (!values && Array.isArray(list) && list.every((item) => typeof item === 'string')) return list;
    if (!values) return Array.from(list, (item, i) => copy(item ?? null, `${path}.${i}`, depth + 1));
    columns.push({ path, values });
    visited += values.length;
    return [];
  }

  function copy(value: unknown, path: string, depth: number): unknown {
    if (++visited > MOST_VALUES) throw new Refused('too-large', 'The request holds more than 10,000,000 values.');
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
      return value;
    if (typeof value !== 'object') {
      const received = typeof value === 'number' || value === undefined ? String(value) : `a ${typeof value}`;
      throw new Refused(
        'invalid-input',
        `Must be a finite number, text, a list or an object, but is ${received}.`,
        path,
      );
    }
    if (depth >= DEEPEST) throw new Refused('too-large', 'The request is nested more than 32 levels deep.');
    if (Array.isArray(value) || isTypedArray(value)) return copyList(value, path, depth);
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    if (fields.length > MOST_FIELDS)
      throw new Refused('invalid-input', `No object here has ${fields.length} fields.`, path);
    return Object.fromEntries(
      fields.map(([key, field]) => [key, copy(field, path ? `${path}.${key}` : key, depth + 1)]),
    );
  }

  return { json: JSON.stringify(copy(request, '', 0)), columns };
}
