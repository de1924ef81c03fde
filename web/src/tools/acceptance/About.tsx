import type { VNode } from 'preact';

export function About(): VNode {
  return (
    <div class="about">
      <p>
        A lot must stay under a limit to the end of a long test. Scale the limit to the growth of the degradation, and
        an early inspection carries the same risk.
      </p>
      <svg
        viewBox="0 0 300 96"
        role="img"
        aria-label="The limit rises with time, and a reading above it at an early inspection rejects the lot."
      >
        <path d="M8 6V80H292" class="frame" />
        <path d="M8 80C50 42 130 22 280 18" class="drawn" />
        <path d="M99 66v0M99 56v0M190 58v0M190 46v0M280 50v0M280 36v0" class="dots" />
        <path d="M99 22v0" class="dots other" />
        <text x="88" y="26" text-anchor="end">
          reject now
        </text>
        <text x="280" y="11" text-anchor="end">
          limit
        </text>
        <text x="99" y="93" text-anchor="middle">
          early inspection
        </text>
        <text x="292" y="93" text-anchor="end">
          full test time
        </text>
      </svg>
    </div>
  );
}
