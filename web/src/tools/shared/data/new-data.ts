// New data start a new study, which inherits nothing. Only an update, asked for by name, keeps a study's inputs.
import { accepted, messageOf } from '../../../../../wasm/refusal.ts';
import type { Refusal } from '../../../../../wasm/types/index.ts';
import type { Study } from '../../../study/format.ts';
import { type Session, startStudy } from '../../../study/session.ts';
import { freeName } from '../../../study/storage.ts';
import type { Sheet, Source } from '../../../tables/types.ts';
import { dismiss, notify } from '../../../ui/notices.tsx';
import { bulk } from '../../../workers/engine.ts';
import { CATALOGUE, findListing, loadTool } from '../../catalogue.ts';
import type { OpenedSheet } from './sheet-settings.ts';

const asDataSheet = async (source: Source): Promise<OpenedSheet | undefined> =>
  (await import('./sheet-settings.ts')).openedSheet(source);

async function withSource(data: File | string, use: (source: Source) => unknown): Promise<void> {
  const name = typeof data === 'string' ? 'Pasted table' : data.name;
  const waiting = setTimeout(() => notify({ topic: 'reading', text: `Reading ${name}…` }), 300);
  try {
    dismiss('data');
    await use(
      typeof data === 'string'
        ? { name, sheets: [{ name: '', text: data }] }
        : accepted(await bulk.run<Source | Refusal>((api) => api.open(data))),
    );
  } catch (fault) {
    notify({ topic: 'data', tone: 'fault', text: `${name} was not opened. ${messageOf(fault)}` });
  } finally {
    clearTimeout(waiting);
    dismiss('reading');
  }
}

/** Starts a study in the tool `id`. Unless that is `settled`, a table that plainly belongs to another goes there. */
export async function proposeFor(
  table: Source,
  id: string | undefined,
  settled = false,
): Promise<Omit<Study, 'name' | 'notes'>> {
  const survey = await bulk.run((api) => api.survey(table));
  const here = findListing(id);
  const stays = here && (await loadTool(here.id)).propose && (settled || !here.takes || !survey.rows);
  const tool = (stays ? here : (CATALOGUE.find(({ takes }) => takes === (survey.rows ?? 'lives')) ?? CATALOGUE[0])).id;
  const { blank, propose } = await loadTool(tool);
  const { inputs, columns } = propose?.(survey) ?? {};
  return { tool, draft: true, inputs: { ...blank, ...inputs }, table, columns };
}

export function bringData(data: File | string, tool?: string): Promise<void> {
  return withSource(data, async (source) => {
    const sheet = await asDataSheet(source);
    const [start, name] = await Promise.all([
      sheet && findListing(sheet.tool)?.takes ? sheet : proposeFor(source, tool),
      // The plan itself has this name, so only another analysis can have taken it.
      sheet?.name ? freeName(sheet.name, 0, sheet.tool) : freeName(source.name.replace(/\.\w{2,4}$/, '')),
    ]);
    startStudy({ ...start, name, notes: '' });
  });
}

const lineOf = ({ text }: Sheet, row: number): string | undefined => text.split('\n', row)[row - 1]?.trim();

/** Takes later readings of the same test. Under other headers they may be another, so the first step is taken again. */
export function updateTable(session: Session, data: File | string, headerRow = 1): Promise<void> {
  return withSource(data, async (opened) => {
    const source = (await asDataSheet(opened))?.table ?? opened;
    const { fromLastReading = [] } = await loadTool(session.study.value.tool);
    const { table: before, draft, columns } = session.study.value;
    const inputs = Object.fromEntries(
      Object.entries(session.study.value.inputs).filter(([key]) => !fromLastReading.includes(key)),
    );
    let alike = false;
    let restored = 0;
    const sheets = source.sheets.map((sheet) => {
      const old = before?.sheets.find(({ name }) => name === sheet.name);
      if (!old) return sheet;
      alike ||= lineOf(old, headerRow || 1) === lineOf(sheet, headerRow || 1);
      const leftOut = old.leftOut?.filter((row) => lineOf(old, row) === lineOf(sheet, row));
      restored += (old.leftOut?.length ?? 0) - (leftOut?.length ?? 0);
      return { ...sheet, leftOut };
    });
    // The survivors have run on since, so their time is asked for again.
    const { blank: _, ...kept } = columns ?? {};
    session.edit({ inputs, table: { ...source, sheets }, columns: columns && kept, draft: alike ? draft : true });
    notify({
      topic: 'data',
      text: `The table was updated.${alike ? '' : ' Its headers differ, so check how it is read.'}${restored > 0 ? ' Rows that were left out have changed, and are now used.' : ''}`,
    });
  });
}
