// Shows a study's table in brief, among the inputs.

import type { VNode } from 'preact';
import type { Problem } from '../../../../../wasm/types/index.ts';
import type { Session } from '../../../study/session.ts';
import type { Account } from '../../../tables/types.ts';
import { countsInWords, isAboutData } from '../../../ui/data/brief.ts';
import { DataSource, type DataSpec } from '../../../ui/data/DataSource.tsx';
import { counted } from '../../../ui/format.ts';
import { bringData } from './new-data.ts';

export interface TableProps {
  session: Session;
  spec: DataSpec;
  account?: Account;
  problem?: Problem;
}

export function DataBrief({ session, account, problem }: TableProps): VNode {
  const { table, tool } = session.study.value;
  const leftOut = table?.sheets.reduce((total, sheet) => total + (sheet.leftOut?.length ?? 0), 0) ?? 0;
  return (
    <fieldset class="data">
      <legend>Data</legend>
      <p class="brief">
        {table?.name ?? 'None yet'}
        {table && account && !isAboutData(problem) && ` · ${countsInWords(account)}`}
        {leftOut > 0 && ` · ${counted(leftOut, 'row')} left out`}
      </p>
      <div class="buttons">
        <DataSource labels={['Choose a file', 'Paste']} onData={(data) => bringData(data, tool)} />
      </div>
      <p class="help">Or drop a file anywhere. New data start a new study.</p>
    </fieldset>
  );
}
