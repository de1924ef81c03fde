// These are the types that the reader's stages pass along (see read.ts), and the terms that they use.
//
// A unit is one item on test. A stress is what is raised to age it faster, and a level is one value of that; an "oven"
// is all the units at one level. A life is a unit's time to failure. A survivor was still running when last seen, so
// its life is only known to be longer (it is censored). A reading is one measurement of a property that degrades.
import type { Warning } from '../../../wasm/types/index.ts';
import type { Clock } from './text/durations.ts';

/** What a workbook's formula reads as when no result was saved with it. */
export const NO_VALUE = '#FORMULA!';

/** Rows are numbered from 1, as a spreadsheet does, and columns from 0. */
export interface Sheet {
  /** The name is blank for a text file. */
  name: string;
  text: string;
  hidden?: boolean;
  /** Its formulas had no saved results, and were worked out on opening. */
  calculated?: boolean;
  hiddenRows?: number[];
  hiddenColumns?: number[];
  /** Each merged range is given by its top, left, bottom and right. */
  merges?: number[][];
  /** Rows that the user has left out. */
  leftOut?: number[];
}

/** A user's file as text, with its rows where they were. A workbook's sheets are tab-separated. */
export interface Source {
  name: string;
  sheets: Sheet[];
}

/** What a column is for. Each role is a column of a request's `data`, but for a ramp test's `breakdown` and `rate`. */
export type Role =
  | 'time'
  | 'status'
  | 'count'
  | 'lastGood'
  | 'entry'
  | 'breakdown'
  | 'rate'
  | 'threshold'
  | 'value'
  | 'unit'
  | 'x'
  | 'y'
  | 'condition'
  | 'state'
  | 'failures'
  | 'totalTime'
  | 'mode'
  | 'profile'
  | 'batch'
  | 'units';

/** A place for one column to fill: a role, or one of the stresses. */
export type Slot = Role | `stress.${number}`;

export const LAYOUTS = ['rows', 'column-per-level', 'column-per-time', 'column-per-unit', 'read-points'] as const;
export type Layout = (typeof LAYOUTS)[number];

/** The request's `columns`: what the user has settled. A role set to null is not used. */
export type Choices = Partial<Record<Exclude<Role, 'units'>, string | null>> & {
  /** At read points, this is the header of the units on test, or their number in each group. */
  units?: string | number | null;
  /** Rows with no time are left out, or were still running at a time, which may be given for each level. */
  blank?: 'skip' | { running: number | Record<string, number> };
  stress?: (string | null)[];
  failed?: string | number | boolean;
  decimal?: '.' | ',';
  /** What a time in two parts, such as 12:30, is. */
  clock?: Clock;
  sheet?: string;
  layout?: Layout;
  /** Failures counted at read points are those since the last, all so far, or each row's among units of its own. */
  counts?: 'new' | 'cumulative' | 'separate';
  hidden?: 'skip' | 'use';
  /** What to do with rows and columns that equal a statistic of the others. */
  summaries?: 'skip' | 'use';
  /** Which to believe where a status and its times disagree. */
  trust?: 'status' | 'times';
  /** Headers of columns that are known not to matter. */
  unused?: string[];
};

/** Roles that together make a table. `stresses` stands for a column for each stress. */
export interface RoleSet {
  required: (Role | 'stresses')[];
  optional: Role[];
  /** The set applies only if the file has these columns, and the user has not chosen one for `unless`. */
  given?: Role[];
  unless?: Role;
}

/** What a request needs of a file. */
export interface Wanted {
  /** What a row is: a life with what is known of its end, a reading at a time, or a record to take as it stands. */
  rows: 'lives' | 'readings' | 'records';
  /** The first that applies is read. */
  roles: RoleSet[];
  stresses: WantedStress[];
  /** The rows are conditions, as in a mission profile, and so may have names such as Max or Average. */
  conditions?: boolean;
  /** This stress was ramped, and a row has the level that its unit reached in place of a time. */
  ramped?: WantedStress;
  /** These roles are given only to a column that the user has chosen. */
  onlyChosen?: Role[];
}

export interface WantedStress {
  thermal: boolean;
  unit: string;
  /** Its levels are names. */
  category?: boolean;
}

/** What a column of a small table holds. An `end` is the time at which a step ends; `least` and `most` limit a count. */
export type Quantity = 'share' | 'time' | 'end' | 'temperature' | 'stress' | 'count' | 'least' | 'most' | 'name';

/** A column that a form asks for, in a small table such as a mission profile. */
export interface ListedColumn {
  label: string;
  holds: Quantity;
  /** The unit to which its entries are converted. */
  unit?: string;
  /** What the user calls this stress. */
  name?: string;
  optional?: boolean;
}

export interface Column {
  /** Its name, which is unique and never blank. */
  header: string;
  /** What the file has at its head, which is all that may be read for meaning. */
  label: string;
  cells: string[];
  /** A long column of plain figures has them here, and makes its cells only if asked. `head` is its first cells. */
  figures?: Float64Array;
  head?: string[];
  /** Its place in the sheet, unless it was made from several. */
  index?: number;
  /** A warning has already said why it is not used. */
  explained?: boolean;
  /** This is a cache, which entriesOf() fills. */
  entries?: string[];
  /** For a column gathered from several, the header that each cell came from. */
  origins?: string[];
}

export interface Table {
  columns: Column[];
  /** The file's row number for each row. */
  rows: number[];
  /** A table made from several sheets names the sheet of each row. */
  sheets?: string[];
  hasHeader: boolean;
  /** A table made from a grid of counts names the oven of each row. See locate/count-grid.ts. */
  ovens?: string[];
  /** These are the lines above the header. */
  titles?: string[];
  delimiter: string;
}

/** What the reader took for what. It is filled as the reader goes, so that it also describes a read that fails. */
export interface Account {
  sheet?: string;
  /** The sheets that were read together, if several were. */
  sheets?: string[];
  /** The last row of the header, or 0. */
  headerRow?: number;
  /** Rows that were not taken as data, and whether by the user's choice. Those that were data have their `cells`. */
  leftOut: { sheet: string; row: number; text: string; chosen: boolean; cells?: string[] }[];
  /** The choices that this file leaves open, whether or not they have been made. */
  open: (keyof Choices)[];
  headers: string[];
  /** The header of each column of the sheet that was read as it stands, by its place. */
  places?: Record<number, string>;
  slots: { required: Slot[]; optional: Slot[] };
  layout: Layout;
  columns: Choices;
  rows: number;
  failures?: number;
  survivors?: number;
  timeUnit?: string;
  /** The distinct entries of a status column that holds codes. */
  codes?: string[];
  labels?: Partial<Record<Slot, string[]>>;
  /** For each stress, whether all rows after time 0 are at one level. */
  oneLevel?: boolean[];
  /** If a data sheet stops short of its plan, these are the time that it has reached and its planned end. */
  unfinished?: {
    soFar: number;
    planned: number;
    /** Every oven is still running, but some were last read before the time so far. */
    readInTurn?: true;
    /** So many units are in ovens that have not been read yet. */
    unread?: number;
  };
  notes: string[];
  warnings: Warning[];
  /** A solver adds these for a report, which lists them. */
  data?: Data;
}

export type Data = Record<string, Float64Array | (Float64Array | string[])[] | string[]>;
