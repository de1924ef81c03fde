// Shows a page of docs/methods, so that the manual and the Method tab share one text.
import type { VNode } from 'preact';

const METHODS = import.meta.glob<string>(['../../../docs/methods/*.md', '!**/README.md'], {
  import: 'default',
  eager: true,
});

/** The file was turned into HTML when the page was built. It never holds a user's text. */
export function Prose({ name }: { name: string }): VNode {
  return <div class="prose" dangerouslySetInnerHTML={{ __html: METHODS[`../../../docs/methods/${name}.md`] }} />;
}
