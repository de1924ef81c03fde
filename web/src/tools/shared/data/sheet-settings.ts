// Packs a plan's name and analysis into lines for its data sheet, and finds them when the sheet comes back filled.
import { isRecord } from '../../../../../wasm/refusal.ts';
import type { Study } from '../../../study/format.ts';
import type { Sheet, Source } from '../../../tables/types.ts';

export type Settings = Pick<Study, 'tool' | 'inputs' | 'columns'> & { name?: string };
export type OpenedSheet = Settings & { table: Source };

// Lines of version 1 stand above the table, under a title that holds the name. Those of version 2 have a hidden sheet,
// or in a CSV file they come last.
const MARK = 'hasten-settings-2=';
const LINES = /hasten-settings-([12])=([\w-]+)/g;
const SEARCHED = 50_000;

/** They are in URL-safe Base64, which no spreadsheet splits, quotes, or takes for a number or a formula. */
export function settingsLines(settings: Settings): string[] {
  const bytes = new TextEncoder().encode(JSON.stringify(settings));
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  // A workbook's cells are read only to 250 characters.
  return (text.match(/.{1,200}/g) ?? []).map((part) => MARK + part);
}

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string');

function decoded(text: string): Settings | undefined {
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    const found: unknown = JSON.parse(new TextDecoder().decode(bytes));
    if (!isRecord(found) || typeof found.tool !== 'string' || !isRecord(found.inputs)) return undefined;
    const { stress, unused } = isRecord(found.columns) ? found.columns : {};
    return {
      tool: found.tool,
      ...(typeof found.name === 'string' && { name: found.name }),
      inputs: Object.fromEntries(Object.entries(found.inputs).map(([key, entry]) => [key, String(entry)])),
      columns: { ...(isTexts(stress) && { stress }), ...(isTexts(unused) && { unused }) },
    };
  } catch {
    return undefined;
  }
}

/**
 * The lines above the table are made blank, so that rows keep their numbers, but for the one that says how long each
 * oven runs, which the reader offers as the time of any survivor left blank.
 */
function fromVersion1(text: string, last: number): { text: string; name?: string } {
  const end = last + text.slice(last).search(/[\r\n]|$/);
  const [, quoted, bare] = /^(?:"Data sheet for ((?:[^"]|"")*)"|Data sheet for (.*))/.exec(text.slice(0, end)) ?? [];
  return {
    name: quoted?.replaceAll('""', '"') ?? bare?.replace(/[\t,;]+$/, ''),
    text: text.slice(0, end).replace(/[^\r\n]+/g, (line) => (/^"?Run /.test(line) ? line : '')) + text.slice(end),
  };
}

function fromVersion2(text: string): { text: string; name?: string } {
  return { text: text.replace(/^.*hasten-settings-2=.*$/gm, '').replace(/(\r?\n)+$/, '') };
}

const endsOf = ({ text }: Sheet): string =>
  text.length > 2 * SEARCHED ? `${text.slice(0, SEARCHED)}\n${text.slice(-SEARCHED)}` : text;

/** Gives a data sheet's settings, and its table without them. Any other file gives undefined. */
export function openedSheet(source: Source): OpenedSheet | undefined {
  for (const sheet of source.sheets) {
    const parts = [...endsOf(sheet).matchAll(LINES)];
    const last = parts.at(-1);
    const settings = decoded(parts.map(([, , part]) => part).join(''));
    if (!last || !settings) continue;
    const { text, name } = last[1] === '1' ? fromVersion1(sheet.text, last.index) : fromVersion2(sheet.text);
    const spent = text === '' && source.sheets.length > 1;
    const sheets = source.sheets.flatMap((each) => (each !== sheet ? each : spent ? [] : { ...sheet, text }));
    return { ...(name && { name }), ...settings, table: { ...source, sheets } };
  }
  return undefined;
}
