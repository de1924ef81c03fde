// The parts that every experiment is made of.
import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Chart } from '../plots/chart.ts';
import { Figure } from '../plots/Figure.tsx';
import type { JobState } from '../workers/use-job.ts';

export interface Dial {
  label: string;
  value: number;
  shown: string;
  range: [min: number, max: number, step: number];
  set(value: number): void;
}

/** Keeps a slider's value, and gives it with the dial that moves it. `show` writes the value beside the label. */
export function useDial(
  label: string,
  start: number,
  range: Dial['range'],
  show: (value: number) => string = String,
): [number, Dial] {
  const [value, set] = useState(start);
  return [value, { label, value, shown: show(value), range, set }];
}

export function Dials({ dials, children }: { dials: Dial[]; children?: ComponentChildren }): VNode {
  return (
    <div class="dials">
      {dials.map(({ label, value, shown, range: [min, max, step], set }) => (
        <label key={label}>
          {label} <strong>{shown}</strong>
          <input
            type="range"
            aria-label={label}
            aria-valuetext={shown}
            min={min}
            max={max}
            step={step}
            value={value}
            onInput={(event) => set(Number(event.currentTarget.value))}
          />
        </label>
      ))}
      {children}
    </div>
  );
}

interface Props<T> {
  dials: Dial[];
  job: JobState<T | undefined>;
  reading(value: T): string;
  chart(value: T): Chart | undefined;
  /** These are more controls, to stand beside the dials. */
  children?: ComponentChildren;
}

export function Stage<T>({ dials, job: { value, problem }, reading, chart, children }: Props<T>): VNode {
  const drawn = useMemo(() => value && chart(value), [value]);
  return (
    <>
      <Dials dials={dials}>{children}</Dials>
      <p class="reading" aria-live="polite">
        {problem?.message ?? (value && reading(value))}
      </p>
      {drawn && <Figure chart={drawn} />}
    </>
  );
}
