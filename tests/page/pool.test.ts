import { afterEach, expect, test, vi } from 'vitest';
import { Cancelled, Pool } from '../../web/src/workers/pool.ts';
import { shareOut } from '../../web/src/workers/share-out.ts';

function poolOf(size) {
  const workers = [];
  const pool = new Pool(size, async () => {
    const worker = { api: workers.length, stop: vi.fn() };
    worker.crashed = new Promise((_, reject) => {
      worker.crash = () => reject(new Error('died'));
    });
    workers.push(worker);
    return worker;
  });
  return { pool, workers };
}

const never = () => new Promise(() => {});
afterEach(() => vi.useRealTimers());

test('every item is worked once, on no more workers than the pool has', async () => {
  const { pool, workers } = poolOf(3);
  const worked = [];
  const work = async (_, from, count) => Array.from({ length: count }, (__, i) => from + i);
  await shareOut(
    pool,
    { total: 1000, first: 1, work, receive: (part) => worked.push(...part) },
    new AbortController().signal,
  );
  expect(worked.sort((a, b) => a - b)).toEqual([...Array(1000).keys()]);
  expect(workers).toHaveLength(3);
});

test('stale work is stopped within 100 ms of the pool’s clock, and stale queued work never starts', async () => {
  vi.useFakeTimers();
  const { pool, workers } = poolOf(1);
  const stale = new AbortController();
  const queued = vi.fn();
  const outcomes = Promise.allSettled([
    pool.run(never, stale.signal),
    pool.run(queued, stale.signal),
    pool.run(async (api) => api),
  ]);
  await vi.advanceTimersByTimeAsync(1000);
  stale.abort();
  await vi.advanceTimersByTimeAsync(99);
  expect(workers[0].stop).toHaveBeenCalled();
  expect((await outcomes).map(({ reason, value }) => (reason instanceof Cancelled ? 'cancelled' : value))).toEqual([
    'cancelled',
    'cancelled',
    1,
  ]);
  expect(queued).not.toHaveBeenCalled();
});

test('a job whose worker dies runs once more on a new one, and no more', async () => {
  const { pool, workers } = poolOf(1);
  const fatal = (api) => {
    workers[api].crash();
    return never();
  };
  expect(await pool.run((api) => (api === 0 ? fatal(api) : Promise.resolve('done')))).toBe('done');
  await expect(pool.run(fatal)).rejects.toThrow('died');
  expect(workers).toHaveLength(3);
});
