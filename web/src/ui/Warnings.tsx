import type { VNode } from 'preact';
import type { Fixable, Warning } from '../../../wasm/types/index.ts';

export type Mend = (fix: NonNullable<Fixable['fix']>) => void;

export function FixButton({ cure: { fix, fixLabel }, onFix }: { cure: Fixable; onFix?: Mend }): VNode | null {
  if (!fix || !onFix) return null;
  return (
    <button type="button" onClick={() => onFix(fix)}>
      {fixLabel}
    </button>
  );
}

interface Props {
  /** A warning may have an `other` cure as well. */
  warnings: (Warning & { other?: Fixable })[];
  stale?: boolean;
  onFix?: Mend;
}

export function Warnings({ warnings, stale, onFix }: Props): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class={`warnings${stale ? ' stale' : ''}`} aria-label="Warnings">
      {warnings.map((warning, i) => (
        <li key={i}>
          <span>{warning.message}</span>
          {warning.other && <FixButton cure={warning.other} onFix={stale ? undefined : onFix} />}
          <FixButton cure={warning} onFix={stale ? undefined : onFix} />
        </li>
      ))}
    </ul>
  );
}
