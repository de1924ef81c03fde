// Shares a long job, such as a grid or a simulation, among a pool's workers, in parts that each take a set time.
import type { Pool } from './pool.ts';

// A part lasts long enough that messages cost little, and ends within the pool's grace for stale work.
const TARGET_MS = 12;
// A very short part is timed too roughly to trust, so the next is no more than this many times as large.
const MOST_GROWTH = 8;

export interface Shared<Api, Part> {
  total: number;
  /** The size of each worker's first part. Later parts are sized by how long the last took. */
  first: number;
  /** A longer time for each part suits work with a high cost of starting one. */
  partMs?: number;
  /** No new part starts while this pool has work, so that on a small machine it has a core to itself. */
  giveWayTo?: Pool<Api>;
  work(api: Api, from: number, count: number): Promise<Part>;
  receive(part: Part, from: number, count: number): void;
}

/** Splits `total` items over every worker of a pool, handing each part to `receive` as it comes. */
export async function shareOut<Api, Part>(
  pool: Pool<Api>,
  { total, first, partMs = TARGET_MS, giveWayTo, work, receive }: Shared<Api, Part>,
  signal: AbortSignal,
): Promise<void> {
  let next = 0;
  async function lane(): Promise<void> {
    for (let size = first; next < total; ) {
      const from = next;
      const count = Math.min(size, total - from);
      next += count;
      await giveWayTo?.whenIdle();
      const part = await pool.run(async (api) => {
        const began = performance.now();
        const result = await work(api, from, count);
        size = Math.max(
          1,
          Math.min(MOST_GROWTH * count, Math.floor((count * partMs) / (performance.now() - began + 0.1))),
        );
        return result;
      }, signal);
      if (!signal.aborted) receive(part, from, count);
    }
  }
  await Promise.all(Array.from({ length: pool.size }, lane));
}
