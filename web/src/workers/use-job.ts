// This hook runs a short job, such as the answer to a keystroke, and gives a component its latest result.
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { problemOf } from '../../../wasm/refusal.ts';
import type { Problem } from '../../../wasm/types/index.ts';
import { type Api, quick } from './engine.ts';
import { Cancelled } from './pool.ts';

export interface JobState<T> {
  /** The last good value, which outlasts a later problem. */
  value?: T;
  problem?: Problem;
  /** Whether the value or problem belongs to the present inputs. */
  current: boolean;
}

/** Runs a job in a worker whenever `inputs` change. A stale job that ends quickly still shows, so a drag never starves. */
export function useJob<T>(job: (api: Api) => Promise<T>, inputs: unknown[]): JobState<T> {
  const [state, setState] = useState<Omit<JobState<T>, 'current'> & { inputs?: unknown[] }>({});
  const turns = useRef({ asked: 0, shown: 0 });
  // This is a layout effect, since a plain one would wait for the next frame before the work even began.
  useLayoutEffect(() => {
    const stale = new AbortController();
    const turn = ++turns.current.asked;
    const show = (change: { value?: T; problem?: Problem }): void => {
      if (turn < turns.current.shown) return;
      turns.current.shown = turn;
      setState(({ value }) => ({ value, ...change, inputs }));
    };
    quick.run(job, stale.signal).then(
      (value) => show({ value }),
      (fault: unknown) => fault instanceof Cancelled || show({ problem: problemOf(fault) }),
    );
    return () => stale.abort();
  }, inputs);
  return {
    value: state.value,
    problem: state.problem,
    current: inputs.every((input, i) => Object.is(input, state.inputs?.[i])),
  };
}
