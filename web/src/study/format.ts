// Reads and writes a study's file. A study is all that a user has given one tool: its inputs, its table and its notes.
// It is saved, shared and run in this form, which docs/studies.md describes.
import { isRecord, Refused } from '../../../wasm/refusal.ts';
import { readChoices } from '../tables/roles/choices.ts';
import type { Choices, Sheet, Source } from '../tables/types.ts';
import { fromVersion1 } from './migrations.ts';

/** Each input is kept as it was typed, so that a half-finished or mistaken entry survives too. */
export type Inputs = Record<string, string>;

export const TITLE_TEXTS = ['product', 'organisation', 'author', 'date'] as const;

/** This heads the study's report. An `unsigned` one has no line to sign. */
export type TitleBlock = Partial<Record<(typeof TITLE_TEXTS)[number], string>> & { unsigned?: boolean };

export interface Study {
  /** A tool is named by its folder in tools/. */
  tool: string;
  name: string;
  notes: string;
  titleBlock?: TitleBlock;
  inputs: Inputs;
  table?: Source;
  columns?: Choices;
  /** These are the titles and axis ranges that the user has set, as typed, by each plot's id. */
  plots?: Record<string, Inputs>;
  /** A draft is still at its first step, where no answer is shown. */
  draft?: boolean;
}

const FORMAT = 'hasten-study';
const VERSION = 3;
// No form has this many inputs, and no table this many rows or columns, so a file that has is damaged.
const MOST_INPUTS = 5000;
const MOST_PLACES = 1e7;

export function isStudyFile(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && value.format === FORMAT;
}

export function writeStudy(
  { tool, name, notes, titleBlock, draft, inputs, table, columns, plots }: Study,
  indent = 0,
): string {
  return JSON.stringify(
    { format: FORMAT, version: VERSION, tool, name, notes, titleBlock, draft, inputs, table, columns, plots },
    null,
    indent,
  );
}

export function damaged(field: string, wanted: string): never {
  throw new Refused('invalid-input', `This study is damaged: its "${field}" must be ${wanted}.`, field);
}

function text(value: unknown, field: string): string {
  return typeof value === 'string' ? value : damaged(field, 'text');
}

function readPlots(value: unknown): Study['plots'] {
  const each = <T>(record: unknown, read: (entry: unknown) => T): Record<string, T> =>
    isRecord(record) && Object.keys(record).length <= MOST_INPUTS
      ? Object.fromEntries(Object.entries(record).map(([key, entry]) => [key, read(entry)]))
      : damaged('plots', 'an object of settings for each plot');
  return each(value, (settings) => each(settings, (entry) => text(entry, 'plots')));
}

function readSheet(value: Record<string, unknown>): Sheet {
  const sheet: Sheet = { name: text(value.name, 'table.sheets'), text: text(value.text, 'table.sheets') };
  const places = (list: unknown): number[] =>
    Array.isArray(list) && list.every((each) => Number.isInteger(each) && each >= 0 && each < MOST_PLACES)
      ? list
      : damaged('table.sheets', 'marked by whole numbers');
  for (const key of ['hidden', 'calculated'] as const) if (value[key] === true) sheet[key] = true;
  for (const key of ['hiddenRows', 'hiddenColumns', 'leftOut'] as const)
    if (value[key] !== undefined) sheet[key] = places(value[key]);
  if (Array.isArray(value.merges)) sheet.merges = value.merges.map(places);
  return sheet;
}

function readSource(value: unknown): Source {
  if (!isRecord(value) || !Array.isArray(value.sheets) || value.sheets.length === 0 || !value.sheets.every(isRecord))
    damaged('table', 'a name and a list of sheets');
  return {
    name: text(value.name, 'table.name'),
    sheets: value.sheets.map(readSheet),
  };
}

function readTitleBlock(value: unknown): TitleBlock {
  if (!isRecord(value)) damaged('titleBlock', 'an object');
  const block: TitleBlock = value.unsigned === true ? { unsigned: true } : {};
  for (const key of TITLE_TEXTS) if (value[key] !== undefined) block[key] = text(value[key], `titleBlock.${key}`);
  return block;
}

export function readStudy(value: unknown): Study {
  if (!isStudyFile(value)) throw new Refused('invalid-input', 'This is not a Hasten study.');
  if (typeof value.version === 'number' && value.version > VERSION) {
    throw new Refused(
      'invalid-input',
      `This study was saved by a newer Hasten, in format ${value.version}; this one reads format ${VERSION}. Update Hasten to open it.`,
      'version',
    );
  }
  if (value.version !== 1 && value.version !== 2 && value.version !== VERSION)
    damaged('version', `from 1 to ${VERSION}`);
  const tool = text(value.tool, 'tool');
  if (!isRecord(value.inputs) || Object.keys(value.inputs).length > MOST_INPUTS)
    damaged('inputs', 'an object of at most 5,000 entries');
  const inputs = Object.fromEntries(
    Object.entries(value.inputs).map(([key, entry]) => [key, text(entry, `inputs.${key.slice(0, 60)}`)]),
  );
  const study: Study = { tool, name: text(value.name, 'name'), notes: text(value.notes ?? '', 'notes'), inputs };
  if (value.titleBlock !== undefined) study.titleBlock = readTitleBlock(value.titleBlock);
  if (value.table !== undefined) study.table = readSource(value.table);
  if (value.columns !== undefined) study.columns = readChoices(value.columns);
  if (value.plots !== undefined) study.plots = readPlots(value.plots);
  if (value.draft === true) study.draft = true;
  return value.version === 1 ? { ...study, inputs: fromVersion1(tool, inputs) } : study;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new Refused('invalid-input', 'This is not a Hasten study, or it is damaged or cut short.');
  }
}

export function parseStudy(json: string): Study {
  return readStudy(parsed(json));
}

/** Reads a file of one study, or of a list of them. */
export function parseStudies(json: string): Study[] {
  return [parsed(json)].flat().map(readStudy);
}
