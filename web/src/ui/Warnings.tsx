import type { VNode } from 'preact';
import type { Warning } from '../../../wasm/types/index.ts';

export function Warnings({ warnings, stale }: { warnings: Warning[]; stale?: boolean }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class={`warnings${stale ? ' stale' : ''}`} aria-label="Warnings">
      {warnings.map(({ message }, i) => (
        <li key={i}>{message}</li>
      ))}
    </ul>
  );
}
