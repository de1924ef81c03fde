// Shows a study's table in its worksheet, under what each column was taken for.
import type { VNode } from 'preact';
import { Roles } from '../../../ui/data/Roles.tsx';
import { Worksheet } from '../../../ui/data/Worksheet.tsx';
import type { TableProps } from './DataBrief.tsx';
import { bringData } from './new-data.ts';

/** `problem` must be one about the table. */
export function TableAsRead({ session, spec, account, problem }: TableProps): VNode {
  const { table, columns, tool } = session.study.value;
  return (
    <>
      {table && account && (
        <Roles
          table={table}
          account={account}
          choices={columns ?? {}}
          problem={problem}
          onChoose={(choices) => session.edit({ columns: choices })}
        />
      )}
      <Worksheet
        session={session}
        spec={spec}
        account={account}
        problem={problem}
        onData={(text) => bringData(text, tool)}
      />
    </>
  );
}
