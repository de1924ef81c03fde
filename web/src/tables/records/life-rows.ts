// Reads failure times: which units failed, and what is known of when. In the result, `status` is 1 for a unit that
// failed by `time`, and 0 for one that was still running then. A failure that nobody watched also has `lastGood`, the
// time at which the unit was last seen working.
import { leaveOpen, numbered, rejectCell, warn } from '../account.ts';
import { entriesOf, isMissing, quoted } from '../text/column.ts';
import { meaningOf, meaningOfTrue, timingOf } from '../text/vocabulary.ts';
import type { Data } from '../types.ts';
import type { CellReader } from './cell-reader.ts';
import { hasIntervalCodes, readStatus } from './status.ts';

/** "100-200" in the time column is an interval, and is moved into two columns. */
function splitRanges(cells: CellReader): void {
  const time = cells.column('time');
  const range = /^(\d[\d.,]*|\d+:[\d:.,]+(?=.*:)) ?(?:-|–|~|to) ?(\d[\d.,]*|(?<=:.*)\d+:[\d:.,]+)( ?\p{L}*)$/u;
  const end = (cell: string, group: number): string | undefined => {
    const found = range.exec(cell);
    return found ? found[group] + found[3] : undefined;
  };
  if (cells.assigned.has('lastGood') || !time.cells.some((cell) => range.test(cell))) return;
  cells.assigned.set('lastGood', { ...time, cells: time.cells.map((cell) => end(cell, 1) ?? '') });
  cells.assigned.set('time', { ...time, cells: time.cells.map((cell) => end(cell, 2) ?? cell) });
  cells.note('A range of times was taken as a failure between two inspections.');
}

/** "8064 S", "8064 (S)" and "8064*" are survivors, and "1764 F" a failure. Seconds are written with a small s. */
function readLetters(cells: CellReader): void {
  const time = cells.column('time');
  const marked = /(?<=\d) ?(?:\*|\(?([SCF])\)?)$/;
  const example = time.cells.find((cell) => marked.test(cell));
  if (example === undefined) return;
  cells.assigned.set('time', {
    ...time,
    cells: time.cells.map((cell) => cell.replace(marked, (_, letter?: string) => (letter === 'F' ? '' : '+'))),
  });
  cells.note(
    `A time marked with S, C or * was taken as still running, and one with F as failed (such as ${quoted(example)}).`,
  );
}

/** Several units at the very last time look like the end of a test, so that deserves more than a note. */
function announceNoSurvivors(cells: CellReader, time: Float64Array): void {
  const message = 'Nothing marks a survivor, so every unit was taken to have failed.';
  const last = time.reduce((most, value) => Math.max(most, value), 0);
  const counted = cells.assigned.get('count');
  if (counted && meaningOfTrue(counted.label) === 'failed')
    warn(
      cells.account,
      'status-assumed',
      `${message} If ${quoted(counted.header)} was counted at read points, and other units ran on, say so.`,
      ['They were counted at read points', { layout: 'read-points' }],
    );
  else if (time.indexOf(last) === time.lastIndexOf(last)) cells.note(message);
  else
    warn(
      cells.account,
      'status-assumed',
      `${message} Several share the last time, ${last}; if they were still running, add a status column or write ${last}+.`,
    );
}

/** Says whether to believe the status of a row whose times say otherwise. Only the user can tell. */
function trustsStatus(cells: CellReader, row: number, times: string): boolean {
  leaveOpen(cells.account, 'trust');
  const { trust } = cells.choices;
  if (!trust) {
    const status = cells.assigned.get('status') ?? cells.column('mode');
    const complaint = ` contradicts the status, ${quoted(status.cells[row])}: ${times}. Correct the row, or say which to believe.`;
    rejectCell(cells.table, cells.column('time'), row, complaint, 'columns.trust', 'ambiguous-input');
  }
  cells.note(
    `Where a status and its times disagree, the ${trust === 'status' ? 'status was' : 'times were'} believed.`,
  );
  return trust === 'status';
}

interface Lives {
  time: Float64Array;
  lastGood: Float64Array;
  status: Float64Array;
}

/** In R's interval data, only a 3 has two times. The others have theirs in the first column. */
function applyIntervalCodes(cells: CellReader, { time, lastGood }: Lives): void {
  cells.note(
    `In ${quoted(cells.column('status').header)}, 0 was taken as still running, 1 as failed then, 2 as failed before then, and 3 as failed in between.`,
  );
  for (const [row, code] of cells.column('status').cells.entries()) {
    if (code !== '3' && lastGood[row] > 0) time[row] = lastGood[row];
    if (Number.isNaN(time[row]))
      cells.reject(
        'time',
        row,
        ', and a time is needed.',
        (_, other) => Number.isNaN(time[other]) && !(lastGood[other] > 0),
      );
    if (code !== '3') lastGood[row] = code === '2' ? 0 : Number.NaN;
  }
}

/** Settles each row from its status and its one or two times. */
function reconcile(
  cells: CellReader,
  { time, lastGood, status }: Lives,
  stated: boolean,
  early: Set<number>,
  ends: string,
): void {
  // In the start and end columns of other tools, a missing start means "failed before the first look".
  const openStart = ends !== '' && !/last|prev/i.test(ends);
  // A survivor may have an earlier look or a start, but no interval.
  const bounds = openStart && !/start|begin/i.test(ends);
  const words = cells.assigned.get('status');
  const timings = new Map(words && entriesOf(words).map((entry) => [entry, timingOf(entry)]));
  for (let row = 0; row < time.length; row++) {
    const timing = words && !words.figures ? timings.get(words.cells[row]) : undefined;
    const spans = lastGood[row] > 0 && lastGood[row] < time[row];
    if (Number.isNaN(time[row])) {
      if (Number.isNaN(lastGood[row]))
        cells.reject(
          'time',
          row,
          ', and a time is needed.',
          (_, other) => Number.isNaN(time[other]) && Number.isNaN(lastGood[other]),
        );
      time[row] = lastGood[row];
      if (stated && status[row] === 1 && trustsStatus(cells, row, 'a row with no end time is still running'))
        lastGood[row] = timing === 'before' ? 0 : time[row];
      else {
        status[row] = 0;
        cells.note('A row with no end time was taken as still running at its start time.');
      }
    } else if (status[row] === 0) {
      if (!stated || !bounds || !spans) continue;
      if (trustsStatus(cells, row, 'two different ends mark a failure between them')) time[row] = lastGood[row];
      else status[row] = 1;
    } else if (spans) {
      if (
        (timing === 'before' || timing === 'watched') &&
        trustsStatus(cells, row, 'two different ends mark a failure between them')
      )
        lastGood[row] = timing === 'before' ? 0 : time[row];
    } else if (timing === 'between' && Number.isNaN(lastGood[row]) && !openStart)
      cells.reject(
        'status',
        row,
        ' needs the time at which the unit was last seen working.',
        (cell, other) => timings.get(cell) === timing && Number.isNaN(lastGood[other]),
      );
    else if (timing === 'between' && lastGood[row] === time[row]) {
      if (trustsStatus(cells, row, 'equal ends mark a failure that was watched'))
        cells.reject(
          'lastGood',
          row,
          ' must be earlier than the end of the interval.',
          (_, other) => timings.get(words?.cells[other] ?? '') === timing && lastGood[other] === time[other],
        );
    } else if (
      timing === 'before' ||
      early.has(row) ||
      (openStart && timing !== 'watched' && Number.isNaN(lastGood[row]))
    ) {
      lastGood[row] = 0;
      cells.note('A failure with no earlier time was taken to have happened before the first look.');
    }
  }
}

/**
 * A failure with no last good time was watched, unless the test was read at set times. Then no look found the unit
 * good, so it failed before the first. A time is a read point if it ends or starts some interval, if a survivor was seen
 * then, or if it is as long as an interval.
 */
function settleFirstLook(cells: CellReader, { time, lastGood, status }: Lives): void {
  const words = cells.assigned.get('status');
  const blanks: number[] = [];
  const looks = new Set<number>();
  let inspected = false;
  for (let row = 0; row < time.length; row++) {
    if (status[row] === 0) looks.add(time[row]);
    else if (Number.isNaN(lastGood[row])) blanks.push(row);
    else if (lastGood[row] < time[row]) {
      inspected = true;
      looks
        .add(time[row])
        .add(lastGood[row])
        .add(time[row] - lastGood[row]);
    }
  }
  const watched = new Set(words ? entriesOf(words).filter((entry) => timingOf(entry) === 'watched') : []);
  const open = blanks.filter((row) => watched.size === 0 || !watched.has(words?.cells[row] ?? ''));
  if (!inspected || open.length === 0) return;
  // Watched failures seldom share a time, so several that do were found by one look.
  const seen = new Set<number>();
  const shared = new Set(open.map((row) => time[row]).filter((at) => seen.has(at) || !seen.add(at)));
  const onLooks = open.filter((row) => looks.has(time[row]) || shared.has(time[row]));
  const { header } = cells.column('lastGood');
  const blankIn = (rows: number[]): string =>
    `${quoted(header)} is blank in ${numbered(rows.map((row) => cells.table.rows[row]))}`;
  const first = [...looks].reduce((least, look) => (look > 0 ? Math.min(least, look) : least), Infinity);
  if (onLooks.length < open.length) {
    const text = `${blankIn(open)}, which were taken as failures that were watched. For one found at the first look, write 0.`;
    if (onLooks.length > 0 || open.some((row) => time[row] <= first)) warn(cells.account, 'last-good-assumed', text);
    else cells.note(text);
    return;
  }
  for (const row of open) lastGood[row] = 0;
  const text = `${blankIn(open)}, so those units were taken to have failed before any look found them good.`;
  if (open.every((row) => time[row] <= first)) cells.note(text);
  else
    warn(
      cells.account,
      'last-good-assumed',
      `${text} Fill it in if an earlier look did, or repeat the time if the failure was watched.`,
    );
}

/** Gives each row's status with its count and mode, and tallies the units in the account. */
export function readOutcomes(cells: CellReader, status: Float64Array): Data {
  const { assigned, account } = cells;
  const count = assigned.has('count') ? cells.numbers('count') : undefined;
  const totals = [0, 0];
  for (let row = 0; row < status.length; row++) totals[status[row]] += count ? count[row] : 1;
  [account.survivors, account.failures] = totals;
  const data: Data = count ? { status, count } : { status };
  const modes =
    assigned.get('mode') ??
    (meaningOf(assigned.get('status')?.label ?? '') === 'mode' ? assigned.get('status') : undefined);
  if (modes) data.mode = modes.cells.map((cell, row) => (status[row] === 1 && !isMissing(cell) ? cell : ''));
  return data;
}

export function readLifeRows(cells: CellReader): Data {
  const { assigned, account } = cells;
  const rows = cells.table.rows.length;
  const ends = assigned.get('lastGood')?.label ?? '';
  if (!cells.column('time').figures) {
    splitRanges(cells);
    readLetters(cells);
  }
  const intervalCodes = hasIntervalCodes(cells);
  const stated = readStatus(cells, intervalCodes);
  const status = stated ?? new Float64Array(rows).fill(1);
  const early = new Set<number>();
  const time = cells.times(
    'time',
    (row, mark) => {
      const beyond = mark === 'beyond';
      if (
        stated?.[row] === Number(beyond) &&
        trustsStatus(cells, row, `its mark says that the unit ${beyond ? 'outlived' : 'failed before'} that time`)
      )
        return;
      status[row] = Number(!beyond);
      if (!beyond) early.add(row);
    },
    (row) => assigned.has('lastGood') || cells.running.has(row),
  );
  for (const [row, end] of cells.running) [time[row], status[row]] = [end, 0];
  const lastGood = assigned.has('lastGood')
    ? cells.times('lastGood', undefined, () => true)
    : new Float64Array(rows).fill(Number.NaN);
  if (intervalCodes) applyIntervalCodes(cells, { time, lastGood, status });
  else reconcile(cells, { time, lastGood, status }, stated !== undefined, early, ends);
  if (!intervalCodes && ends !== '') settleFirstLook(cells, { time, lastGood, status });
  if (
    /start|begin/i.test(ends) &&
    stated?.some((failed, row) => !failed && lastGood[row] > 0 && lastGood[row] < time[row])
  )
    warn(
      account,
      'start-assumed',
      `${quoted(ends)} was taken as when a unit was last seen working. If it is the age at which the unit joined the test, the data are truncated.`,
      account.slots.optional.includes('entry') && !assigned.has('entry')
        ? ['Use it as the age at entry', { lastGood: null, entry: cells.column('lastGood').header }]
        : undefined,
    );

  const data: Data = { time, ...readOutcomes(cells, status) };
  if (!stated && account.survivors === 0) announceNoSurvivors(cells, time);
  if (lastGood.some((value) => !Number.isNaN(value))) data.lastGood = lastGood;
  if (assigned.has('entry')) {
    data.entry = cells.times('entry', undefined, () => true);
    cells.note(
      `${quoted(cells.column('entry').header)} was taken as the age at which each unit came under observation.`,
    );
  }
  if (assigned.has('threshold')) {
    cells.fillDown('threshold');
    data.threshold = cells.numbers('threshold');
  }
  return data;
}
