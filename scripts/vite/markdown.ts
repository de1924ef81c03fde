import { Marked, type TokenizerAndRendererExtension } from 'marked';
import temml from 'temml';
import type { Plugin } from 'vite';

function formula(name: string, pattern: RegExp, display: boolean): TokenizerAndRendererExtension {
  return {
    name,
    level: display ? 'block' : 'inline',
    start: (source) => (display ? undefined : source.indexOf('$')),
    tokenizer(source) {
      const match = pattern.exec(source);
      return match ? { type: name, raw: match[0], text: match[1] } : undefined;
    },
    renderer({ text }) {
      const math = temml.renderToString(text, { displayMode: display, throwOnError: true });
      return display ? `<div class="formula" tabindex="0">${math}</div>` : math;
    },
  };
}

const marked = new Marked({
  extensions: [formula('displayed', /^\$\$([^$]+)\$\$/, true), formula('inline', /^\$([^$]+)\$/, false)],
});

/** Imports a Markdown file as HTML, with its formulas as MathML, so that the manual and the page share one text. */
export function markdown(): Plugin {
  return {
    name: 'markdown',
    transform(source, id) {
      if (!id.endsWith('.md')) return undefined;
      const html = marked
        .parse(source, { async: false })
        .replace(/<(\/?)h1>/g, '<$1h3>')
        .replaceAll('<table>', '<div class="scroll" tabindex="0"><table>')
        .replaceAll('</table>', '</table></div>');
      return { code: `export default ${JSON.stringify(html)};`, moduleType: 'js', map: null };
    },
  };
}
