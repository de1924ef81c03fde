// Shows a study's whole table, under its tab.

import type { VNode } from 'preact';
import { isAboutData } from '../../../ui/data/brief.ts';
import { DataSource } from '../../../ui/data/DataSource.tsx';
import type { TableProps } from './DataBrief.tsx';
import { updateTable } from './new-data.ts';
import { TableAsRead } from './TableAsRead.tsx';

export function DataTab({ session, spec, account, problem }: TableProps): VNode {
  const own = isAboutData(problem) ? problem : undefined;
  return (
    <div class="card">
      <TableAsRead session={session} spec={spec} account={account} problem={own} />
      <div class="buttons unprinted">
        <DataSource
          labels={['Update with later readings', 'Paste an update']}
          onData={(data) => updateTable(session, data, account?.headerRow)}
        />
        <span class="help">Replaces this study’s table, and keeps its inputs.</span>
      </div>
      <p class="help">{spec.help}</p>
    </div>
  );
}
