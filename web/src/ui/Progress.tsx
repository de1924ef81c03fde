// Shows the progress of a long job, with a button to cancel it or run it again.
import type { VNode } from 'preact';
import type { LongJob } from '../workers/use-long-job.ts';

/** Keeps its place when the work is done, so that nothing jumps. */
export function Progress({ job, label }: { job: LongJob<unknown>; label: string }): VNode {
  return (
    <div class={`progress ${job.status}`}>
      <progress aria-label={label} value={job.progress} />
      <span>
        {job.status === 'cancelled' ? 'Cancelled at ' : ''}
        {Math.floor(100 * job.progress)}%
      </span>
      <button
        type="button"
        disabled={job.status === 'done' || job.status === 'failed'}
        onClick={job.status === 'cancelled' ? job.restart : job.cancel}
      >
        {job.status === 'cancelled' ? 'Run again' : 'Cancel'}
      </button>
    </div>
  );
}
