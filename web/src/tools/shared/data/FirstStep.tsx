// Shows the step before a new study's first answer: how its table was read, and what only the user knows.

import type { ComponentChildren, VNode } from 'preact';
import type { Problem } from '../../../../../wasm/types/index.ts';
import type { Session } from '../../../study/session.ts';
import type { Account } from '../../../tables/types.ts';
import { isAboutData } from '../../../ui/data/brief.ts';
import { DataSource, type DataSpec } from '../../../ui/data/DataSource.tsx';
import { TYPED_TABLE } from '../../../ui/data/Worksheet.tsx';
import { Control, type Edit, FormSection, type Remarks } from '../../../ui/Fields.tsx';
import { fieldsOf, type Section } from '../../../ui/field.ts';
import { inWords } from '../../../ui/format.ts';
import { type ApplyFix, FixButton, Warnings } from '../../../ui/Warnings.tsx';
import { CATALOGUE, listingOf } from '../../catalogue.ts';
import { UNCHOSEN } from '../inputs/common-inputs.ts';
import { bringData, proposeFor } from './new-data.ts';
import { TableAsRead } from './TableAsRead.tsx';

interface Props {
  session: Session;
  sections: Section[];
  data?: DataSpec;
  account?: Account;
  problem?: Problem;
  /** The problem in words, for one that no field here shows. */
  note?: ComponentChildren;
  edit: Edit;
  remarks: Remarks;
  onFix: ApplyFix;
}

function KindOfTable({ session }: Pick<Props, 'session'>): VNode | null {
  const { tool, table } = session.study.value;
  if (!table || !listingOf(tool).takes) return null;
  async function move(to: string): Promise<void> {
    if (table) session.edit({ ...(await proposeFor(table, to, true)), plots: undefined });
  }
  const options = CATALOGUE.filter(({ takes }) => takes).map(({ id, label }) => [id, label] as const);
  return (
    <div class="fields">
      <Control field={{ key: 'tool', label: 'The table holds', options }} text={tool} onChange={move} />
    </div>
  );
}

/** A reading that the figures leave open is put as a question here, where later it is only a warning. */
function openQuestion(account: Account | undefined): Problem | undefined {
  return account?.warnings.some(({ code }) => code === 'counts-assumed')
    ? {
        code: 'ambiguous-input',
        field: 'columns.counts',
        message: 'The figures allow more than one reading. Say which is meant.',
      }
    : undefined;
}

export function FirstStep({ session, sections, data, account, problem, note, edit, remarks, onFix }: Props): VNode {
  const { tool, inputs, table } = session.study.value;
  const shown = sections
    .map((section) => {
      const fields = fieldsOf(section).filter(({ first }) => first);
      // What must be answered is never folded away.
      return { ...section, fields, folded: section.folded && fields.every(({ first }) => first !== 'asked') };
    })
    .filter(({ fields }) => fields.length > 0);
  const fields = shown.flatMap((section) => section.fields);
  const missing = fields.filter(
    ({ key, first }) => first === 'asked' && ['', UNCHOSEN].includes(inputs[key]?.trim() ?? ''),
  );
  const blamed = fields.find(({ key }) => key === problem?.field);
  const mistake = blamed && !missing.includes(blamed) ? problem : undefined;
  const unread = isAboutData(problem) && problem?.code !== 'not-estimable' ? problem : openQuestion(account);
  const needed = [
    ...(data && (!table || unread) ? [table ? 'a table that can be read' : 'a table'] : []),
    ...missing.map(({ label }) => label.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase())),
  ];
  const ready = needed.length === 0 && !mistake;

  return (
    <div class={`first-step${data ? '' : ' alone'}`}>
      <form
        class="inputs"
        aria-label="First step"
        onSubmit={(event) => {
          event.preventDefault();
          if (ready) session.edit({ draft: undefined });
        }}
      >
        <div>
          <h2>Before the answer</h2>
          <p class="help">
            {table ? 'Check how the table was read, and fill in what it cannot say.' : 'Fill in what only you know.'}{' '}
            You can change all of it later.
          </p>
          <KindOfTable session={session} />
          {data && table && (
            <div class="buttons">
              <DataSource labels={['Choose another file', 'Paste']} onData={(given) => bringData(given, tool)} />
            </div>
          )}
        </div>
        {shown.map((section) => (
          <div key={section.title}>
            <FormSection section={section} inputs={inputs} problem={mistake} edit={edit} remarks={remarks} />
            {mistake && section.fields.some((field) => field === blamed) && <FixButton of={mistake} onFix={onFix} />}
          </div>
        ))}
        <div class="go">
          <button type="submit" class="primary" disabled={!ready}>
            Show the answer
          </button>
          <p class="help" aria-live="polite">
            {needed.length > 0 &&
              `Still needed: ${inWords(needed.length > 4 ? [...needed.slice(0, 3), `${needed.length - 3} more`] : needed)}.`}
          </p>
        </div>
      </form>
      {data && (
        <section class={`results${!table || table.name === TYPED_TABLE ? ' typed' : ''}`} aria-label="The table">
          {!table && (
            <div class="drop">
              <p>Drop a CSV, text or Excel file anywhere on this page, or type into the sheet below.</p>
              <div class="buttons">
                <DataSource labels={['Choose a file', 'Paste']} onData={(given) => bringData(given, tool)} />
              </div>
              <p class="help">{data.help}</p>
            </div>
          )}
          {table && unread && unread === problem && note}
          <Warnings warnings={account?.warnings.filter(({ code }) => code !== 'counts-assumed') ?? []} onFix={onFix} />
          <div class="card">
            <TableAsRead session={session} spec={data} account={account} problem={unread} />
          </div>
        </section>
      )}
    </div>
  );
}
