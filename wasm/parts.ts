// The core is built as two parts, so that the page can give a first answer once it has either: one analyses lives, and
// one has all the other tools.

export type Part = 'lives' | 'others';

/** Says which part answers a request's `tool`, or all that one of the page's tools asks. */
export function partOf(tool: unknown): Part {
  return typeof tool === 'string' && /^(life|life-fit|life-exact|exact-coverage)$/.test(tool) ? 'lives' : 'others';
}
