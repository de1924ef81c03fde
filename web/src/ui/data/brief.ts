// Says the little about a table that a tool's page needs before its worksheet has loaded.
import type { Problem } from '../../../../wasm/types/index.ts';
import type { Account } from '../../tables/types.ts';
import { counted, exact } from '../format.ts';

export function countsInWords({ rows, layout, failures, survivors }: Account): string {
  const read =
    layout === 'read-points' && failures !== undefined
      ? counted(failures + (survivors ?? 0), 'unit')
      : counted(rows, layout === 'rows' ? 'row' : 'value');
  return failures === undefined ? read : `${read}: ${exact(failures)} failed, ${exact(survivors ?? 0)} censored`;
}

export function isAboutData(problem: Problem | undefined): boolean {
  return /^(data|columns)\b/.test(problem?.field ?? '');
}
