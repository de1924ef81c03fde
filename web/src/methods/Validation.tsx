import { Fragment, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Comparison, compare, GROUPS, type Group, requestsOf } from '../../../validation/cases.ts';
import { exact, figure } from '../ui/format.ts';
import { Progress } from '../ui/Progress.tsx';
import { type Cell, cell, Table } from '../ui/Table.tsx';
import { bulk, runAll } from '../workers/engine.ts';
import { type Report, useLongJob } from '../workers/use-long-job.ts';

import { figureName } from './figure-name.ts';

type Compared = Map<Group, Comparison[]>;

const KINDS = [
  {
    heading: 'Published figures',
    help: 'These are printed in papers, standards and the manuals of other programs.',
    groups: GROUPS.filter(({ publication }) => publication),
  },
  {
    heading: 'Figures computed in R',
    help: 'These come from scripts in Hasten’s source code. They use R’s survival and nlme packages, or the formulas below, and none of Hasten’s own calculations.',
    groups: GROUPS.filter(({ script }) => script),
  },
];

async function recompute(report: Report<Compared>, signal: AbortSignal): Promise<void> {
  const done: Compared = new Map();
  await Promise.all(
    GROUPS.map(async (group) => {
      done.set(group, compare(group, await bulk.run((api) => runAll(api, requestsOf(group)), signal)));
      report(done, done.size / GROUPS.length);
    }),
  );
}

const fine = (value: number): string => figure(value, 7);

function tally(rows: Comparison[]): string {
  return `${exact(rows.filter(({ agrees }) => agrees).length)} of ${exact(rows.length)}`;
}

function verdict({ agrees, printed, value }: Comparison): string {
  return !agrees ? 'DISAGREES' : printed === undefined ? 'Agrees' : `Misprint for ${fine(value)}`;
}

/** The groups make their rows one after another, since all at once they would hold up the page. */
function GroupTable({ group, rows }: { group: Group; rows?: Comparison[] }): VNode {
  const [filled, setFilled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setFilled(true), 40 * GROUPS.indexOf(group));
    return () => clearTimeout(timer);
  }, []);
  const title = `${group.source}. ${group.title}`;
  return (
    <details class="card printed long" open={rows?.some(({ agrees }) => !agrees) || undefined}>
      <summary>
        {title}{' '}
        <span class={`tag${rows?.some(({ agrees }) => !agrees) ? ' error' : ''}`}>
          {rows ? `${tally(rows)} agree` : 'computing…'}
        </span>
      </summary>
      {rows && filled && (
        <Table
          title={title}
          heads={['Case', 'Figure', group.publication ? 'Printed' : 'In R', 'Ours', 'Tolerance', 'Verdict']}
          rows={rows.map((row): Cell[] => [
            row.name,
            figureName(row.path),
            cell(row.printed ?? row.value, fine),
            cell(row.ours, fine),
            cell(row.tolerance, (value) => figure(value, 2)),
            verdict(row),
          ])}
          note={`Source: ${group.publication ?? `validation/${group.script} in Hasten’s source code.`} Tolerance: ${group.tolerance}`}
        />
      )}
    </details>
  );
}

export function Validation(): VNode {
  const job = useLongJob(recompute, '');
  const all = GROUPS.flatMap((group) => (job.value?.get(group) ?? []).map((row) => ({ ...row, group })));
  const misprints = all.filter(({ printed }) => printed !== undefined);
  return (
    <>
      <div class="answer">
        <p class="sentence" aria-live="polite">
          {job.status === 'done' ? (
            <>
              <strong>{tally(all)} figures agree</strong> with their sources, recomputed just now in this browser. In{' '}
              {misprints.length} of them the paper is misprinted or inconsistent, and we agree with the corrected value.
            </>
          ) : (
            (job.problem?.message ??
            (job.status === 'cancelled'
              ? 'The check was cancelled before it finished.'
              : 'Recomputing the reference figures…'))
          )}
        </p>
      </div>
      <div class="card-head">
        <h2>Validation</h2>
        <Progress job={job} label="Validation" />
      </div>
      {KINDS.map(({ heading, help, groups }) => (
        <Fragment key={heading}>
          <div>
            <h3>{heading}</h3>
            <p class="help">{help}</p>
          </div>
          {groups.map((group) => (
            <GroupTable key={group.title} group={group} rows={job.value?.get(group)} />
          ))}
        </Fragment>
      ))}
      <div class="long">
        <Table
          title="Where the papers are misprinted"
          heads={['Source and case', 'Printed', 'Ours', 'Reason']}
          rows={misprints.map((row, i): Cell[] => [
            `${row.group.source}, ${row.group.title.split(':')[0]}: ${row.name}. ${figureName(row.path)}`,
            cell(row.printed, fine),
            cell(row.ours, (value) => figure(value, 5)),
            row.why === misprints[i - 1]?.why ? 'As above.' : (row.why ?? ''),
          ])}
        />
      </div>
    </>
  );
}
