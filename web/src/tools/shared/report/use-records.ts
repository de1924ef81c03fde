// This hook fetches a study's table as it was read. An answer comes without it, since only the report has a use for it.
import type { Study } from '../../../study/format.ts';
import type { Data } from '../../../tables/types.ts';
import { type JobState, useJob } from '../../../workers/use-job.ts';
import { solveInWorker } from '../page/solve-in-worker.ts';

export function useRecords(study: Study, wanted: boolean): JobState<Data | undefined> {
  return useJob(
    async (api) =>
      wanted
        ? (await solveInWorker(api, study, { drawn: false, bounds: 'none', records: true })).account?.data
        : undefined,
    [study.inputs, study.table, study.columns, wanted],
  );
}
