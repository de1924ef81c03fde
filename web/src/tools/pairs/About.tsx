import type { VNode } from 'preact';

export function About(): VNode {
  return (
    <div class="about">
      <p>
        Two components back each other up, so a test sees only the second failure. This allocates systems to test
        conditions, so that both components’ failure rates are estimated most precisely.
      </p>
      <svg viewBox="0 0 300 76" role="img" aria-label="Two components in parallel. The system works while either does.">
        <path d="M8 38H40M40 18V58M40 18H60M40 58H60M150 18H170M150 58H170M170 18V58M170 38H200" class="frame" />
        <path d="M60 5h90v26H60zM60 45h90v26H60z" class="drawn" />
        <text x="105" y="22" text-anchor="middle">
          component 1
        </text>
        <text x="105" y="62" text-anchor="middle">
          component 2
        </text>
        <text x="208" y="35">
          fails when
        </text>
        <text x="208" y="49">
          both have
        </text>
      </svg>
    </div>
  );
}
