// This hook runs a long job, such as a simulation, and gives a component its progress and its result so far.
import { useEffect, useRef, useState } from 'preact/hooks';
import { problemOf } from '../../../wasm/refusal.ts';
import type { Problem } from '../../../wasm/types/index.ts';
import { Cancelled } from './pool.ts';

export interface LongJob<T> {
  value?: T;
  /** Progress runs from 0 to 1. */
  progress: number;
  status: 'running' | 'done' | 'cancelled' | 'failed';
  /** The value belongs to earlier inputs. */
  stale: boolean;
  problem?: Problem;
  cancel(): void;
  restart(): void;
}

export type Report<T> = (value: T, progress: number) => void;

// This delay lets the answer itself be drawn before every core is put to work.
const HEAD_START_MS = 80;

/** Runs work that reports as it goes. It starts again when `key` changes, and can be cancelled. */
export function useLongJob<T>(
  work: (report: Report<T>, signal: AbortSignal) => Promise<void>,
  key: string,
): LongJob<T> {
  const [state, setState] = useState<Omit<LongJob<T>, 'cancel' | 'restart'>>({
    progress: 0,
    status: 'running',
    stale: false,
  });
  const [attempt, setAttempt] = useState(0);
  const control = useRef(new AbortController());
  useEffect(() => {
    control.current = new AbortController();
    const own = control.current;
    const update = (change: Partial<typeof state>): void => {
      if (!own.signal.aborted) setState((before) => ({ ...before, ...change }));
    };
    update({ progress: 0, status: 'running', stale: true, problem: undefined });
    const timer = setTimeout(() => {
      work((value, progress) => update({ value, progress, stale: false }), own.signal).then(
        () => update({ status: 'done', progress: 1 }),
        (fault: unknown) => {
          if (!(fault instanceof Cancelled)) update({ status: 'failed', problem: problemOf(fault) });
          own.abort();
        },
      );
    }, HEAD_START_MS);
    return () => {
      clearTimeout(timer);
      own.abort();
    };
  }, [key, attempt]);
  return {
    ...state,
    cancel() {
      control.current.abort();
      setState((before) => ({ ...before, status: 'cancelled' }));
    },
    restart: () => setAttempt(attempt + 1),
  };
}
