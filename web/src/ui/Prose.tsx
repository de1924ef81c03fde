import type { VNode } from 'preact';

/** One of the project's own Markdown files, turned to HTML at build time. Never give it a user's text. */
export function Prose({ html }: { html: string }): VNode {
  return <div class="prose" dangerouslySetInnerHTML={{ __html: html }} />;
}
