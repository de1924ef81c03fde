// Takes a first look at a new table, before any request exists: what its rows seem to be, and which stresses it names.
// The page uses this to choose a tool and to propose its inputs.
import { Refused } from '../../../wasm/refusal.ts';
import { newAccount } from './account.ts';
import { stackBlocks } from './layout/blocks.ts';
import { findReadPoints } from './layout/read-points.ts';
import { locateTable } from './locate/locate.ts';
import { asBreakdown, holdsEntries } from './roles/fitness.ts';
import { holdsLevels, MOST_MEASURED } from './roles/readings.ts';
import { designOf, hasOneOven, motionOf, recurs, spansOvens } from './roles/structure.ts';
import { entriesOf, holdsCounts, holdsNumbers, isSerial } from './text/column.ts';
import { takeApart } from './text/numbers.ts';
import {
  amountsIn,
  bareAmountIn,
  levelIn,
  rateUnitIn,
  stressUnitIn,
  temperatureUnit,
  temperatureUnitIn,
  timeIn,
  timeUnit,
} from './text/units.ts';
import { meaningOf, namesRate, namesStress, statusWord } from './text/vocabulary.ts';
import type { Column, Sheet, Source, Table, Wanted } from './types.ts';

export interface SurveyedStress {
  /** There is no header where the levels are in headings, or in the names of sheets. */
  header?: string;
  /** The kind is `unknown` if only the user can tell whether it is a temperature. */
  kind: 'temperature' | 'other' | 'unknown';
  unit: string;
}

export interface Survey {
  /** This is absent if the rows could be either. */
  rows?: 'lives' | 'readings';
  stresses: SurveyedStress[];
  /** This is the header of the ages at which units came under observation. */
  entry?: string;
  /** The one stress was ramped, and its column holds the level at which each unit broke down. */
  ramped?: boolean;
}

// The stress is not known yet, so the table is located as if it were the commonest one, a temperature.
const HEATED: Wanted = { rows: 'lives', roles: [], stresses: [{ thermal: true, unit: 'C' }] };
// No test has more levels of one stress than this.
const MOST_LEVELS = 12;
const UNITS_BY_NAME: [RegExp, string][] = [
  [/\bkv\b/i, 'kV'],
  [/volts/i, 'V'],
  [/\brh\b|humid|습도/i, '% RH'],
];

function tableIn(sheet: Sheet): Table[] {
  const found: Table[] = [];
  try {
    found.push(locateTable(sheet, HEATED, {}, newAccount()));
    return [stackBlocks(found[0], { ...HEATED, rows: 'readings' }, {}, newAccount()) ?? found[0]];
  } catch (fault) {
    if (fault instanceof Refused) return found;
    throw fault;
  }
}

function stressIn(column: Column): SurveyedStress {
  const { header, label } = column;
  const written = takeApart(entriesOf(column)[0] ?? '')?.unit ?? '';
  const scale =
    temperatureUnit(written) ?? (meaningOf(label) === 'temperature' ? (temperatureUnitIn(label) ?? 'C') : undefined);
  if (scale) return { header, kind: 'temperature', unit: scale };
  const unit = written || (stressUnitIn(label, 'V') ?? UNITS_BY_NAME.find(([name]) => name.test(label))?.[1] ?? '');
  const named = meaningOf(label) === 'stress' && (unit !== '' || !/^(stress|level)\b/i.test(label));
  return { header, kind: named ? 'other' : 'unknown', unit };
}

/** Finds a stress from levels that head columns or name sheets: "85 °C", "C85", "30 kV" or bare numbers. */
function stressAmong(names: string[], readings: boolean): SurveyedStress[] {
  const units = names.flatMap((name) => {
    const unit = /^([a-z]{1,2})[._ ]?\d{2,}$/i.exec(name)?.[1] ?? amountsIn(name).find((amount) => amount.unit)?.unit;
    return unit && !timeUnit(unit) && !/^[xt]$/i.test(unit) ? [unit] : [];
  });
  const scale = units.length > 1 && temperatureUnit(units[0]);
  if (scale) return [{ kind: 'temperature', unit: scale }];
  if (units.length > 1 && new Set(units).size === 1) return [{ kind: 'other', unit: units[0] }];
  const bare = names.filter((name) => Number(bareAmountIn(name)) > names.length);
  return bare.length > 1 && !readings ? [{ kind: 'unknown', unit: '' }] : [];
}

/** Finds by structure, as the reader does, the columns that name units and those that move with time. */
function structureOf({ columns }: Table): { units: Column[]; moving: Column[] } {
  const time = columns.find(({ label }) => meaningOf(label) === 'time');
  if (!time || columns.length > MOST_MEASURED) return { units: [], moving: [] };
  // A stress has a few levels, and one that has more than there are times is a reading, such as a leakage current.
  const isFine = (column: Column): boolean => entriesOf(column).length > entriesOf(time).length;
  const stresses = columns.filter(
    (column) =>
      namesStress(column.label) &&
      !levelIn(column.label, HEATED.stresses[0]) &&
      holdsLevels(column) &&
      !(isFine(column) && entriesOf(column).length > MOST_LEVELS),
  );
  const design = designOf(time, stresses);
  const free = columns.filter((column) => column !== time && !stresses.includes(column));
  const units = free.filter(
    (column) => recurs(column, design) && (!holdsLevels(column) || !(hasOneOven(design) || spansOvens(column, design))),
  );
  const moving = free.filter((column) => motionOf(column, design, units[0]) === 'moves');
  // With a column for each unit, the times run down the table and several columns move together.
  const paths = moving.length > 1 && design.times.every((each, row) => !(each <= design.times[row - 1]));
  return { units, moving: moving.filter((column) => paths || isFine(column)) };
}

function rowsIn({ columns, rows }: Table, moving: Column[]): Survey['rows'] {
  const meant = (...meanings: string[]): Column[] =>
    columns.filter(({ label }) => meanings.includes(meaningOf(label) ?? ''));
  const statuses = columns.some((column) =>
    entriesOf(column).some((entry) => entry.length > 2 && statusWord(entry) !== undefined),
  );
  if (
    !statuses &&
    moving.some(
      (column) => !holdsCounts(column) && !['time', 'lastGood', 'totalTime'].includes(meaningOf(column.label) ?? ''),
    )
  )
    return 'readings';
  if (statuses || meant('status', 'mode', 'lastGood', 'count', 'totalTime').length > 0) return 'lives';
  const timed = columns.filter(({ label }) => timeIn(label) && !bareAmountIn(label));
  if (timed.length > 2) return 'readings';
  const [time] = meant('time');
  if (!time) return undefined;
  const times = entriesOf(time).length;
  // One series has each time only once, as lives do, but no life is 0.
  if (meant('value').length > 0 && entriesOf(time).some((entry) => Number(entry) === 0)) return 'readings';
  if (times > Math.min(rows.length / 2, 2000)) return 'lives';
  const varied = (column: Column): boolean =>
    holdsNumbers(column) &&
    !isSerial(column) &&
    meaningOf(column.label) !== 'unit' &&
    entriesOf(column).length > 2 * times;
  return meant('value').length > 0 || moving.length > 0 || columns.some(varied) ? 'readings' : undefined;
}

/** Breakdown levels that come with times, and with no rate, are more likely readings of strength as units age. */
function rampIn({ columns }: Table): SurveyedStress | undefined {
  const rate = columns.find((column) => namesRate(column.label) && holdsNumbers(column));
  const rest = columns.filter((column) => column !== rate);
  const timed = rest.some(({ label }) => meaningOf(label) === 'time' || timeIn(label));
  const level =
    rest.find((column) => asBreakdown(column) > 0) ??
    (rate && !timed ? rest.find((column) => namesStress(column.label) && holdsNumbers(column)) : undefined);
  if (!level || (timed && !rate)) return undefined;
  const { header, kind, unit } = stressIn(level);
  return { header, kind: kind === 'unknown' ? 'other' : kind, unit: unit || (rateUnitIn(rate?.label ?? '')?.of ?? '') };
}

export function survey({ sheets }: Source): Survey {
  const shown = sheets.filter(({ hidden }) => !hidden).slice(0, 20);
  const [table] = shown.flatMap(tableIn).sort((a, b) => b.rows.length - a.rows.length);
  if (!table) return { stresses: [{ kind: 'unknown', unit: '' }] };
  const ramp = rampIn(table);
  if (ramp) return { rows: 'lives', stresses: [ramp], ramped: true };
  const entries = table.columns.filter(holdsEntries);
  if (entries.length !== 1) return surveyTable(table, shown);
  const rest = { ...table, columns: table.columns.filter((column) => column !== entries[0]) };
  return { ...surveyTable(rest, shown), entry: entries[0].header };
}

function surveyTable(table: Table, shown: Sheet[]): Survey {
  const { units, moving } = structureOf(table);
  const rows = rowsIn(table, moving);
  // Read points come again and again, as a stress's levels do.
  const points = rows === 'readings' ? undefined : findReadPoints(table, [], {});
  const numeric = table.columns.filter(
    (column) =>
      ![points?.time, points?.units].includes(column) &&
      holdsNumbers(column) &&
      !amountsIn(column.label).some(({ unit }) => unit) &&
      !(rows === 'readings' && [...units, ...moving].includes(column)),
  );
  const varies = (column: Column): boolean => entriesOf(column).length > 1;
  // The room's temperature, a part's rating and an oven's number are not the stress applied.
  const applied = (column: Column): boolean =>
    !/ambient|room|rated|rating|nominal|\buse\b/i.test(column.label) &&
    !(meaningOf(column.label) === 'temperature' && entriesOf(column).every((entry) => /^\d$/.test(entry)));
  // With a sheet for each oven, a stress is the same all the way down each.
  const named = numeric.filter(
    (column) => namesStress(column.label) && applied(column) && (varies(column) || shown.length > 1),
  );
  // An unnamed stress shows as a few values that come again and again, and are neither counts nor codes.
  const levelled = numeric.filter(
    (column) =>
      !meaningOf(column.label) &&
      !bareAmountIn(column.label) &&
      varies(column) &&
      !isSerial(column) &&
      entriesOf(column).length <= Math.min(table.rows.length / 3, MOST_LEVELS) &&
      !(holdsCounts(column) && entriesOf(column).includes('1')),
  );
  const stresses = [...named, ...levelled].map(stressIn);
  if (stresses.length > 0) return { rows, stresses };
  const timed = table.columns.some(({ label }) => meaningOf(label) === 'time');
  const headed = stressAmong(
    // A header of levels in a unit that was not expected is taken at first for a row of data.
    table.columns.map(({ label, cells }) => (!table.hasHeader && takeApart(cells[0] ?? '')?.unit ? cells[0] : label)),
    rows === 'readings' && !timed,
  );
  const sheeted = stressAmong(
    shown.map(({ name }) => name),
    false,
  );
  // Even with one oven, a life can be carried to use by an assumed activation energy.
  const lone = numeric.filter((column) => meaningOf(column.label) === 'temperature' && applied(column));
  return { rows, stresses: [headed, sheeted, lone.slice(0, 1).map(stressIn)].find((found) => found.length > 0) ?? [] };
}
