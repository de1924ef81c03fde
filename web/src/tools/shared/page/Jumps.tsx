// On a phone the inputs lie far below the answer. These buttons stay in view, and lead to either.
import type { RefObject, VNode } from 'preact';

export type Place = RefObject<HTMLElement | null>;

/** Takes both the keyboard and the view to a place. */
function jumpTo({ current }: Place): void {
  current?.focus({ preventScroll: true });
  current?.scrollIntoView();
  // While the inputs have the focus, the answer sticks to the top of the screen and would cover the first of them.
  const answer = document.querySelector('.answer');
  if (answer && getComputedStyle(answer).position === 'sticky') window.scrollBy(0, -answer.clientHeight);
}

export function Jumps({ answer, inputs }: { answer: Place; inputs: Place }): VNode {
  return (
    <nav class="jumps unprinted" aria-label="On this page">
      <button type="button" onClick={() => jumpTo(answer)}>
        Answer
      </button>
      <button type="button" onClick={() => jumpTo(inputs)}>
        Inputs
      </button>
    </nav>
  );
}
