// Lays out a tool's Contents as a report: the conclusion first, and last what it would take to repeat the work.

import type { ComponentChildren, VNode } from 'preact';
import type { Warning } from '../../../../../wasm/types/index.ts';
import { Figures } from '../../../plots/Figure.tsx';
import type { Account } from '../../../tables/types.ts';
import { countsInWords } from '../../../ui/data/brief.ts';
import { columnsInWords } from '../../../ui/data/Roles.tsx';
import type { Field } from '../../../ui/field.ts';
import { counted } from '../../../ui/format.ts';
import { Warnings } from '../../../ui/Warnings.tsx';
import type { Answer } from '../../solver.ts';
import type { Tool } from '../../tool.ts';
import { overrules } from '../page/Lead.tsx';
import { type Contents, present, type Reported } from './contents.ts';
import { LeftOut, Records } from './DataListing.tsx';
import { Method } from './Method.tsx';
import { Facts, Given } from './parts.tsx';

function Part({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="report-section">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

interface Props {
  tool: Tool;
  /** This is the tool's title. */
  title: string;
  report: Reported<Answer>;
  contents: Contents;
  warnings: Warning[];
  account?: Account;
}

function Repeating({ title, report: { fields, form }, contents: { seed, unlisted } }: Props): VNode {
  const isSet = ({ key, options }: Field): boolean =>
    form.text(key) !== '' && form.text(key) !== options?.[0][0] && !unlisted?.test(key);
  return (
    <Part title="To repeat this work">
      <Facts
        long
        of={[
          ['Software', `Hasten ${VERSION}, “${title}”`],
          ['Seed', seed === undefined ? 'None, since no random numbers were drawn' : String(seed)],
        ]}
      />
      <Given fields={fields.filter(isSet)} form={form} keys={/./} />
    </Part>
  );
}

export function Sheet(props: Props): VNode {
  const { tool, report, contents, warnings, account } = props;
  const { full, data, study, timeUnit, answer, edit } = report;
  const later = warnings.filter((warning) => !overrules(warning));
  const checks = contents.checks ? 'Checks and warnings' : 'Warnings';
  const assumptions = present(contents.assumptions);
  const sections = contents.sections.flatMap((section) =>
    section ? (
      <Part key={section.title} title={section.title}>
        {section.content}
      </Part>
    ) : (
      []
    ),
  );
  const charts = contents.charts.filter(Boolean).slice(0, full ? undefined : 1);
  const plots = <Figures from={answer} make={() => charts} />;
  const { further } = contents;
  const running = account?.unfinished ? ' The test is still running.' : '';
  const source = account && `Data: ${study.table?.name}, ${countsInWords(account)}.${running}`;
  return (
    <>
      <Part title="Conclusion">
        <Warnings warnings={warnings.filter(overrules)} label="Read this first" />
        <p class="sentence">
          <tool.Sentence {...report} />
        </p>
        {tool.Footnote && <tool.Footnote {...report} />}
        {later.length > 0 && (
          <p class="pointer">
            Read this with the {later.length > 1 ? counted(later.length, 'warning') : 'warning'} under “{checks}”.
          </p>
        )}
        {contents.conclusion}
      </Part>
      <div class="pair">{sections.slice(0, 2)}</div>
      {sections.slice(2)}
      {charts.length > 0 && (full ? <Part title={charts.length > 1 ? 'Plots' : 'Plot'}>{plots}</Part> : plots)}
      {full && further && <Part title={further.title}>{further.content}</Part>}
      {(contents.checks || later.length > 0) && (
        <Part title={checks}>
          <Warnings warnings={later} />
          {full && warnings.length === 0 && <p>Hasten raised no warning.</p>}
          {full && tool.Advice && (
            <tool.Advice study={study} answer={answer.provisional ? undefined : answer} edit={edit} />
          )}
          {contents.checks}
        </Part>
      )}
      <Part title="Assumptions">
        {full ? (
          <ul>
            {assumptions.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        ) : (
          <>
            <p>{assumptions.join(' ')}</p>
            {account && <LeftOut account={account} full={false} />}
            <p class="note">
              {source} The full report gives the method{account && ' and the data'}.
            </p>
          </>
        )}
      </Part>
      {full && (
        <Part title="Method">
          <Method paragraphs={present(contents.method)} sources={present(contents.sources)} />
        </Part>
      )}
      {full && <Repeating {...props} />}
      {full && account && data && (
        <Part title="Data">
          <p>
            From {study.table?.name}, {countsInWords(account)}. {columnsInWords(account)}{' '}
            {contents.unused ?? (account.leftOut.length === 0 && 'Every row of the table was read.')}
          </p>
          <LeftOut account={account} full />
          <Records data={data} account={account} stresses={contents.stresses ?? []} timeUnit={timeUnit} />
        </Part>
      )}
    </>
  );
}
