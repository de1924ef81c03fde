// Lists an answer's warnings, each with the button that applies its fix.
import type { VNode } from 'preact';
import type { Fixable, Warning } from '../../../wasm/types/index.ts';

export type ApplyFix = (fix: NonNullable<Fixable['fix']>) => void;

export function FixButton({ of: { fix, fixLabel }, onFix }: { of: Fixable; onFix?: ApplyFix }): VNode | null {
  if (!fix || !onFix) return null;
  return (
    <button type="button" onClick={() => onFix(fix)}>
      {fixLabel}
    </button>
  );
}

interface Props {
  /** A warning may have an `other` fix as well. */
  warnings: (Warning & { other?: Fixable })[];
  label?: string;
  stale?: boolean;
  onFix?: ApplyFix;
}

export function Warnings({ warnings, label = 'Warnings', stale, onFix }: Props): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class={`warnings${stale ? ' stale' : ''}`} aria-label={label}>
      {warnings.map((warning, i) => (
        <li key={i}>
          <span>{warning.message}</span>
          {warning.other && <FixButton of={warning.other} onFix={stale ? undefined : onFix} />}
          <FixButton of={warning} onFix={stale ? undefined : onFix} />
        </li>
      ))}
    </ul>
  );
}
