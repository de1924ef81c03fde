// Shows the user's table at full size, with what each column was taken for and which rows are left out.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../../../wasm/types/index.ts';
import type { Session } from '../../study/session.ts';
import { choiceFor, nameOf } from '../../tables/roles/slots.ts';
import type { Account, Sheet, Source } from '../../tables/types.ts';
import { Control } from '../Fields.tsx';
import { capitalised, counted } from '../format.ts';
import type { DataSpec } from './DataSource.tsx';
import { Grid } from './Grid.tsx';

function withSheet(table: Source, name: string, change: (sheet: Sheet) => Partial<Sheet>): Source {
  return {
    ...table,
    sheets: table.sheets.map((sheet) => (sheet.name === name ? { ...sheet, ...change(sheet) } : sheet)),
  };
}

// Beyond this many rows, only the button that puts them all back is shown.
const MOST_BUTTONS = 8;

/** Leaves rows out, or puts them back. */
export function leaveOut(session: Session, rows: number[], out: boolean, sheet = ''): void {
  const { table } = session.study.value;
  if (!table) return;
  const changed = new Set(rows);
  session.edit({
    table: withSheet(table, table.sheets.length === 1 ? table.sheets[0].name : sheet, ({ leftOut = [] }) => ({
      leftOut: [...leftOut.filter((row) => !changed.has(row)), ...(out ? rows : [])].sort((a, b) => a - b),
    })),
  });
}

function rolesByPlace({ places = {}, slots, columns }: Account): Record<number, string> {
  const roleOf = (header: string): string => {
    const slot = [...slots.required, ...slots.optional].find((each) => choiceFor(columns, each) === header);
    return slot ? capitalised(nameOf(slot)) : '';
  };
  return Object.fromEntries(Object.entries(places).map(([place, header]) => [place, roleOf(header)]));
}

export const TYPED_TABLE = 'Typed table';

interface Props {
  session: Session;
  spec: DataSpec;
  account?: Account;
  problem?: Problem;
  /** A whole table was pasted. */
  onData(text: string): void;
}

export function Worksheet({ session, spec, account, problem, onData }: Props): VNode {
  const study = session.study.value;
  const table = study.table ?? { name: TYPED_TABLE, sheets: [{ name: '', text: spec.headers.join('\t') }] };
  const [viewed, setViewed] = useState<string>();
  const read = account?.sheets ?? [study.columns?.sheet ?? account?.sheet ?? table.sheets[0].name];
  const sheet = table.sheets.find(({ name }) => name === (viewed ?? problem?.sheet ?? read[0])) ?? table.sheets[0];
  const { leftOut = [] } = sheet;
  return (
    <div class="worksheet">
      {table.sheets.length > 1 && (
        <div class="fields">
          <Control
            field={{
              key: 'shown',
              label: 'Sheet shown',
              half: true,
              options: table.sheets.map(({ name }) => [name, name]),
            }}
            text={sheet.name}
            onChange={setViewed}
          />
        </div>
      )}
      <Grid
        text={sheet.text}
        name={table.name}
        roles={account && !account.sheets && read[0] === sheet.name ? rolesByPlace(account) : {}}
        headerRow={account?.headerRow ?? 1}
        leftOut={leftOut}
        badRows={problem?.row && (problem.sheet ?? sheet.name) === sheet.name ? (problem.rows ?? [problem.row]) : []}
        onToggle={(row) => leaveOut(session, [row], !leftOut.includes(row), sheet.name)}
        onEdit={(text, place) => session.edit({ table: withSheet(table, sheet.name, () => ({ text })) }, { place })}
        onReplace={onData}
      />
      {leftOut.length > 0 && (
        <div class="buttons">
          {leftOut.length > 1 && (
            <button type="button" onClick={() => leaveOut(session, leftOut, false, sheet.name)}>
              Put back all {counted(leftOut.length, 'row')}
            </button>
          )}
          {(leftOut.length > MOST_BUTTONS ? [] : leftOut).map((row) => (
            <button key={row} type="button" onClick={() => leaveOut(session, [row], false, sheet.name)}>
              Put back row {row}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
