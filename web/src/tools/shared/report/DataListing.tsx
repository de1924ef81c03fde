// Lists the data that gave the answer, and the rows that were left out.
import type { VNode } from 'preact';
import { nameOf } from '../../../tables/roles/slots.ts';
import type { Account, Data, Role } from '../../../tables/types.ts';
import { capitalised, exact, figure, labelled } from '../../../ui/format.ts';
import { type Cell, Table } from '../../../ui/Table.tsx';
import type { StressWords } from '../inputs/common-inputs.ts';
import { allRows, namesIn, stressColumns } from './records.ts';

// More than this would bury the report under its appendix.
const MOST_RECORDS = 2000;
// This many letters of small type fit across the page, where each column's padding takes three.
const LETTERS_ACROSS = 118;
// Fewer records than this are not worth setting side by side.
const SHORT = 12;
// This many digits give back any measured figure, and hide the rounding of a converted one.
const DIGITS = 12;

const ROLES: Role[] = [
  'condition',
  'profile',
  'unit',
  'batch',
  'rate',
  'breakdown',
  'entry',
  'lastGood',
  'time',
  'totalTime',
];
const LATER: Role[] = ['failures', 'value', 'x', 'y', 'status', 'state', 'mode', 'threshold', 'count'];
const TIMES: Role[] = ['entry', 'lastGood', 'time', 'totalTime'];

interface Listed {
  head: string;
  cells: Cell[];
}

const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);

function columnsOf({ data, account, stresses, timeUnit }: Props, rows: number[]): Listed[] {
  const write = (entry: number | string): Cell =>
    typeof entry === 'string' ? entry : { text: Number.isNaN(entry) ? '' : figure(entry, DIGITS), value: entry };
  const levels = stressColumns(data).map((column, i) => ({
    head: labelled(capitalised(stresses[i]?.noun ?? 'stress'), stresses[i]?.unit),
    cells: rows.map((row) => write(column[row])),
  }));
  const ramped = stresses[0]?.unit ?? '';
  const units: Partial<Record<Role, string>> = { breakdown: ramped, rate: timeUnit && `${ramped || '1'}/${timeUnit}` };
  // A role that is not named above still has its column, at the end.
  const roles = [...new Set([...ROLES, ...LATER, ...(Object.keys(data) as Role[])])];
  const others = roles.flatMap((role) => {
    const column = String(role) === 'stress' ? undefined : namesIn(data, role);
    if (!column) return [];
    const name = (role === 'value' && account.columns.value) || capitalised(nameOf(role) ?? role);
    return {
      head: labelled(name, TIMES.includes(role) ? timeUnit : (units[role] ?? '')),
      cells: rows.map((row) => (role === 'status' ? (column[row] ? 'Failed' : 'Censored') : write(column[row]))),
    };
  });
  return [{ head: 'No.', cells: rows.map((row) => `${row + 1}.`) }, ...levels, ...others];
}

interface Props {
  data: Data;
  account: Account;
  stresses: StressWords[];
  timeUnit: string;
}

/** A narrow table is cut into lengths that stand side by side, which saves pages. */
export function Records(props: Props): VNode {
  const all = allRows(props.data);
  const rows = all.slice(0, MOST_RECORDS);
  const columns = columnsOf(props, rows);
  const letters = columns.reduce(
    (sum, { head, cells }) =>
      sum + 3 + Math.max(...[...head.split(' '), ...cells.map(textOf)].map(({ length }) => length)),
    0,
  );
  const abreast = Math.max(1, Math.min(Math.floor(LETTERS_ACROSS / letters), Math.ceil(rows.length / SHORT)));
  const depth = Math.ceil(rows.length / abreast);
  const lengths = Array.from({ length: abreast }, (_, i) => i * depth);
  return (
    <div class="records">
      <Table
        title="The data as read"
        heads={lengths.flatMap(() => columns.map(({ head }) => head))}
        rows={rows
          .slice(0, depth)
          .map((row) => lengths.flatMap((start) => columns.map(({ cells }) => cells[start + row] ?? '')))}
        note={
          all.length > rows.length &&
          `These are the first ${exact(rows.length)} of ${exact(all.length)} records. The study’s file holds them all.`
        }
      />
    </div>
  );
}

/** The summary names the first few rows, with those that the user chose first. */
export function LeftOut({ account: { leftOut }, full }: { account: Account; full: boolean }): VNode | null {
  if (leftOut.length === 0) return null;
  const listed = leftOut.toSorted((a, b) => Number(b.chosen) - Number(a.chosen)).slice(0, full ? MOST_RECORDS : 3);
  const lines = listed.map(
    ({ sheet, row, text, chosen }) =>
      `${sheet ? `${sheet}, row` : 'Row'} ${row}, ${chosen ? 'by choice' : 'as not data'}: ${text.slice(0, 100)}`,
  );
  const more = leftOut.length - listed.length;
  if (more > 0) lines.push(`And ${exact(more)} more, which the ${full ? 'study’s file holds' : 'full report lists'}`);
  if (!full) return <p class="note">Left out. {lines.map((line) => line.replace(/\.?$/, '.')).join(' ')}</p>;
  return (
    <>
      <h3>Rows left out</h3>
      <ul>
        {lines.map((line, i) => (
          <li key={i}>{line}</li>
        ))}
      </ul>
    </>
  );
}
