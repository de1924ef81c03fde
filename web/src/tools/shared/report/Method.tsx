// Sets the paragraphs of a method, with their formulas.
//
// A formula stands between dollar signs, and one that is a whole paragraph gets a line of its own. In it a lone letter
// is italic, _{…} is a subscript and ^{…} a superscript. That is plain formatted text, which any word processor shows.
import type { ComponentChildren, VNode } from 'preact';

const SCRIPT = /([_^]\{[^}]*\})/;
// The small Greek letters and the Latin ones make symbols. A run of them, such as "ln", is a name.
const LETTERS = /([A-Za-zα-ω]+)/;

const symbols = (text: string): ComponentChildren =>
  text.split(LETTERS).map((piece, i) => (i % 2 === 1 && piece.length === 1 ? <i key={i}>{piece}</i> : piece));

function formula(text: string): ComponentChildren {
  return text
    .replaceAll(' ', '\u00a0')
    .split(SCRIPT)
    .map((piece, i) => {
      if (i % 2 === 0) return symbols(piece);
      const Script = piece[0] === '_' ? 'sub' : 'sup';
      return <Script key={i}>{symbols(piece.slice(2, -1))}</Script>;
    });
}

export function Method({ paragraphs, sources }: { paragraphs: string[]; sources: string[] }): VNode {
  return (
    <>
      {paragraphs.map((paragraph) => (
        <p key={paragraph} class={/^\$[^$]+\$$/.test(paragraph) ? 'equation' : undefined}>
          {paragraph.split('$').map((piece, i) => (i % 2 === 1 ? formula(piece) : piece))}
        </p>
      ))}
      {sources.length > 0 && (
        <>
          <h3>{sources.length > 1 ? 'Sources' : 'Source'}</h3>
          <ul>
            {sources.map((source) => (
              <li key={source}>{source}</li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}
