// Offers a figure as a picture to copy or save. The code that makes the picture loads when it is first asked for.
import type { ComponentChildren, RefObject, VNode } from 'preact';
import { copyPicture, exporting } from '../ui/download.ts';
import { notify } from '../ui/notices.tsx';

interface Props {
  figure: RefObject<HTMLElement | null>;
  title: string;
  children: ComponentChildren;
}

export function Exports({ figure, title, children }: Props): VNode {
  async function copy(card: Element): Promise<void> {
    const copied = await copyPicture(import('./export.ts').then(({ pictureOf }) => pictureOf(card, title)));
    notify({
      topic: 'copy',
      text: copied
        ? 'Copied as a picture. Paste it into a document or a slide.'
        : 'The browser would not copy. Save the plot as PNG instead.',
    });
  }
  return (
    <div class="exports">
      <button
        type="button"
        aria-label={`Copy ${title} as a picture`}
        onClick={exporting(() => figure.current && copy(figure.current))}
      >
        Copy
      </button>
      {(['svg', 'png'] as const).map((kind) => (
        <button
          key={kind}
          type="button"
          aria-label={`Save ${title} as ${kind.toUpperCase()}`}
          onClick={exporting(async () => {
            const { saveFigure } = await import('./export.ts');
            if (figure.current) await saveFigure(figure.current, title, kind);
          })}
        >
          {kind.toUpperCase()}
        </button>
      ))}
      {children}
    </div>
  );
}
