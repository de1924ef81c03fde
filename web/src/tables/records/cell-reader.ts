// Reads a table's cells as numbers in the request's units. Each fault is named by its row, column and text.
import { Refused } from '../../../../wasm/refusal.ts';
import type { Problem } from '../../../../wasm/types/index.ts';
import { leaveOpen, note, rejectCell, warn } from '../account.ts';
import type { Assignment } from '../roles/roles.ts';
import { stressIndex } from '../roles/slots.ts';
import { isMissing, quoted } from '../text/column.ts';
import { type DecimalMark, provenMark, readsTwoWays, takeApart, toNumber, type Written } from '../text/numbers.ts';
import {
  convertByPrefix,
  convertTemperature,
  convertTime,
  stressUnitIn,
  temperatureUnit,
  temperatureUnitIn,
  timeUnit,
  timeUnitIn,
} from '../text/units.ts';
import type { Account, Choices, Column, Slot, Table, Wanted, WantedStress } from '../types.ts';
import { type ClockReader, clockReader } from './clocks.ts';

type Convert = (value: number, written: Written, row: number) => number;

function convertEach(figures: Float64Array, convert: Convert): Float64Array {
  const bare: Written = { digits: '', unit: '', mark: '' };
  const values = new Float64Array(figures.length);
  for (let row = 0; row < figures.length; row++)
    values[row] = figures[row] === figures[row - 1] ? values[row - 1] : convert(figures[row], bare, row);
  return values;
}

/** Whether a cell has something in it that is not a number. In a time, a stray letter reads as a unit that is unknown. */
function isGarbled(cell: string, slot: Slot): boolean {
  const { digits = '', unit = '', duration } = takeApart(cell) ?? {};
  if (duration) return false;
  if (/time|lastGood|entry/i.test(slot) && unit !== '' && !timeUnit(unit)) return true;
  return !isMissing(cell) && toNumber(digits, '.') === undefined;
}

export class CellReader {
  readonly table: Table;
  readonly wanted: Wanted;
  readonly assigned: Assignment;
  readonly choices: Choices;
  readonly account: Account;
  /** For each entry of the status column, this is 1 if it marks a failure, and 0 if it marks a survivor. */
  meanings = new Map<string, number | undefined>();
  /** This is a doubt about how the table was read, which would explain why its data give no estimate. */
  doubt?: Problem;
  /** These rows have no time of their own, and were still running at the time given. */
  readonly running = new Map<number, number>();

  constructor(table: Table, wanted: Wanted, assigned: Assignment, choices: Choices, account: Account) {
    this.table = table;
    this.wanted = wanted;
    this.assigned = assigned;
    this.choices = choices;
    this.account = account;
  }

  column(slot: Slot): Column {
    return this.assigned.get(slot) ?? { header: '', label: '', cells: Array(this.table.rows.length).fill('') };
  }

  /** Refuses a cell, and with it each later one that is `alike`. By default, those differ from it only in their digits. */
  reject(slot: Slot, row: number, complaint: string, alike?: (cell: string, row: number) => boolean): never {
    const { cells } = this.column(slot);
    const formOf = (cell: string): string => cell.replace(/[\d.,]+/g, '0');
    const rows = [row];
    for (let i = row + 1; i < cells.length; i++)
      if (alike ? alike(cells[i], i) : formOf(cells[i]) === formOf(cells[row])) rows.push(i);
    return rejectCell(this.table, this.column(slot), rows, complaint, `data.${slot}.${row}`);
  }

  /** Takes rows out of the table. A label written once for its block is first copied down, so that it outlasts them. */
  drop(rows: number[]): void {
    const gone = new Set(rows);
    const kept = <T>(list: T[]): T[] => list.filter((_, row) => !gone.has(row));
    for (const slot of this.assigned.keys()) if (this.labelsBlocks(slot)) this.fillDown(slot);
    for (const column of this.table.columns)
      Object.assign(column, {
        cells: kept(column.cells),
        origins: column.origins && kept(column.origins),
        entries: undefined,
      });
    this.table.rows = kept(this.table.rows);
    this.table.sheets &&= kept(this.table.sheets);
    this.account.rows = this.table.rows.length;
    if (this.account.rows === 0) throw new Refused('invalid-input', 'No rows are left to read.', 'data');
  }

  /** Whether people write this column once for a block of rows. The time is such a label only where it has readings. */
  labelsBlocks(slot: Slot): boolean {
    const labels = [
      'unit',
      'batch',
      'profile',
      'condition',
      'rate',
      ...(this.wanted.rows === 'readings' ? ['time'] : []),
    ];
    return labels.includes(slot) || stressIndex(slot) >= 0;
  }

  note(text: string): void {
    note(this.account, text);
  }

  labels(slot: Slot): string[] {
    const empty = this.column(slot).cells.indexOf('');
    return empty < 0 ? this.column(slot).cells : this.reject(slot, empty, '.');
  }

  /** Blanks take the entry above, if the column is written once for each block. In a full column a blank is a slip. */
  fillDown(slot: Slot): void {
    if (this.column(slot).figures) return;
    const { cells, header } = this.column(slot);
    if (!cells.includes('') || cells.some((cell, i) => cell !== '' && cell === cells[i - 1])) return;
    for (let i = 1; i < cells.length; i++) cells[i] ||= cells[i - 1];
    this.note(`Blanks in ${quoted(header)} took the entry above them.`);
  }

  /** With `gaps`, a cell with no entry is NaN. */
  numbers(slot: Slot, convert?: Convert, gaps: (row: number) => boolean = () => false): Float64Array {
    const { figures } = this.column(slot);
    if (figures && this.choices.decimal !== ',') return convert ? convertEach(figures, convert) : figures;
    const { cells } = this.column(slot);
    const mark = this.decimalMark(slot);
    const values = new Float64Array(cells.length);
    let firstUnit: string | undefined;
    let written: Written | undefined;
    for (let row = 0; row < cells.length; row++) {
      if (written?.mark === '' && cells[row] === cells[row - 1] && !Number.isNaN(values[row - 1])) {
        values[row] = values[row - 1];
        continue;
      }
      written = takeApart(cells[row]);
      const plain = written?.digits === cells[row] && mark === '.' ? Number(cells[row]) : Number.NaN;
      const value = Number.isFinite(plain)
        ? plain
        : written && (written.duration?.hours ?? toNumber(written.digits, mark));
      if (!written || value === undefined) {
        if (!gaps(row) || !(isMissing(cells[row]) || slot.startsWith('stress')))
          this.reject(slot, row, cells[row] === '' ? '.' : ' is not a number.', (cell, other) =>
            isMissing(cells[row]) ? isMissing(cell) && !gaps(other) : isGarbled(cell, slot),
          );
        values[row] = Number.NaN;
        continue;
      }
      if (written.mark && slot !== 'time')
        this.reject(slot, row, ' is a limit, not a number.', (cell) => Boolean(takeApart(cell)?.mark));
      if (written.duration && !convert) this.reject(slot, row, ' is not a number.');
      firstUnit ??= written.unit;
      if (!convert && written.unit !== firstUnit)
        this.reject(
          slot,
          row,
          ' is not in the unit of the cells above it.',
          (cell) => takeApart(cell)?.unit !== firstUnit,
        );
      values[row] = convert ? convert(value, written, row) : value;
    }
    return values;
  }

  /** Reads times, in the unit of the first header or cell that names one. */
  times(
    slot: Slot,
    onMark?: (row: number, mark: Written['mark']) => void,
    gaps?: (row: number) => boolean,
  ): Float64Array {
    const stated = timeUnitIn(this.column(slot).label);
    const { account } = this;
    account.timeUnit ??= stated;
    let readClock: ClockReader | undefined;
    return this.numbers(
      slot,
      (value, written, row) => {
        if (written.mark) (onMark ?? (() => this.reject(slot, row, ' is a limit, not a time.')))(row, written.mark);
        if (written.duration) {
          readClock ??= clockReader(this.table, this.column(slot), row, this.choices, account);
          const { hours, unit } = readClock(written.duration);
          account.timeUnit ??= unit;
          // Rounding makes 0:17:30 the same time as a cell written 1050 s.
          const time = Number(convertTime(hours, 'h', account.timeUnit).toPrecision(13));
          return Number.isNaN(time) ? this.reject(slot, row, ` cannot be converted to ${account.timeUnit}.`) : time;
        }
        const unit = written.unit
          ? (timeUnit(written.unit) ??
            this.reject(slot, row, ' is not a number, or its unit is not one of time.', (cell) =>
              isGarbled(cell, slot),
            ))
          : stated;
        account.timeUnit ??= unit;
        if (!unit || !account.timeUnit || unit === account.timeUnit) return value;
        this.note(`Times in ${unit} were converted to ${account.timeUnit}.`);
        const converted = convertTime(value, unit, account.timeUnit);
        return Number.isNaN(converted)
          ? this.reject(slot, row, ` cannot be converted to ${account.timeUnit}.`)
          : converted;
      },
      gaps,
    );
  }

  /** Reads the levels of the stress with this index, or those of a ramp, in the request's unit. */
  levels(index: number | 'breakdown', stress: WantedStress, gaps?: (row: number) => boolean): Float64Array {
    const slot: Slot = index === 'breakdown' ? index : `stress.${index}`;
    if (this.labelsBlocks(slot)) this.fillDown(slot);
    const column = this.column(slot);
    const { header, label } = column;
    const first = column.figures ? '' : takeApart(column.cells.find((cell) => cell !== '') ?? '')?.unit;
    let noted = '';
    const stated = stress.thermal
      ? (temperatureUnitIn(label) ?? temperatureUnit(first ?? ''))
      : (stressUnitIn(label, stress.unit) ?? first);
    return this.numbers(
      slot,
      (value, written, row) => {
        if (written.duration) this.reject(slot, row, ' is not a number.');
        const own = written.unit === '°' ? '' : written.unit;
        const unit = !own
          ? stated
          : stress.thermal
            ? (temperatureUnit(own) ?? this.reject(slot, row, ' is not a temperature.'))
            : own;
        if (!unit || unit === stress.unit) return value;
        const converted = stress.thermal
          ? convertTemperature(value, unit, stress.unit)
          : convertByPrefix(value, unit, stress.unit);
        if (unit === noted && !Number.isNaN(converted)) return converted;
        noted = unit;
        if (Number.isNaN(converted) && unit !== stated)
          this.reject(slot, row, ' is not in the unit of the other cells.');
        this.note(
          Number.isNaN(converted)
            ? `${quoted(header)} is in ${unit}, and was taken as it stands.`
            : `${quoted(header)} was converted from ${unit} to ${stress.unit}.`,
        );
        return Number.isNaN(converted) ? value : converted;
      },
      gaps,
    );
  }

  /** Only cells such as 1,234 need this. Other cells settle it where they can, then the separator; or else the user must. */
  private decimalMark(slot: Slot): DecimalMark {
    const { cells, header } = this.column(slot);
    const digitsOf = (cell: string): string => {
      const written = /[.,]/.test(cell) ? takeApart(cell) : undefined;
      return written && !written.duration ? written.digits : '';
    };
    const doubtful = cells.find((cell) => /[.,]\d{3}(\D|$)/.test(cell) && readsTwoWays(digitsOf(cell)));
    if (doubtful === undefined || this.choices.decimal) return this.choices.decimal ?? '.';
    const mark: DecimalMark = doubtful.includes(',') ? ',' : '.';
    for (const columns of [[cells], [...this.assigned.values()].map((column) => column.cells)]) {
      const proven = new Set<DecimalMark | undefined>();
      // Only a comma, or a second point, can prove the comma; so most columns are settled by their first few cells.
      const mixed = columns.some((column) =>
        column.some((cell) => cell.includes(',') || cell.indexOf('.') !== cell.lastIndexOf('.')),
      );
      for (const column of columns) column.some((cell) => proven.add(provenMark(digitsOf(cell))).has('.') && !mixed);
      proven.delete(undefined);
      if (proven.size === 1) return proven.has(',') ? ',' : '.';
    }
    const { delimiter } = this.table;
    const plainThousands = cells.some((cell) => /^\d{4,}$/.test(cell));
    const allMarked = cells.every((cell) => cell === '' || cell.includes(mark) || /^0$/.test(cell));
    const settled = plainThousands
      ? mark
      : delimiter === ','
        ? '.'
        : allMarked && mark === (delimiter === ';' ? ',' : '.')
          ? mark
          : undefined;
    if (!settled) {
      throw new Refused(
        'ambiguous-input',
        `In column ${quoted(header)}, ${quoted(doubtful)} could have a decimal mark or a thousands mark. Say whether the decimal mark is "." or ",".`,
        'columns.decimal',
      );
    }
    if (mark === '.' && delimiter === ',') return settled;
    leaveOpen(this.account, 'decimal');
    const reading = `In ${quoted(header)}, ${quoted(doubtful)} was read as ${toNumber(digitsOf(doubtful), settled)}.`;
    // Times are often in the thousands, and seldom given to three decimals.
    if (slot === 'time' && settled === mark && !plainThousands)
      warn(this.account, 'decimal-assumed', `${reading} Its mark could also set off thousands.`, [
        'It marks thousands',
        { decimal: mark === '.' ? ',' : '.' },
      ]);
    else this.note(reading);
    return settled;
  }
}
