// Draws a button that opens the browser's file chooser.
import type { VNode } from 'preact';

interface Props {
  label: string;
  accept: string;
  onFile(file: File): void;
}

export function FileButton({ label, accept, onFile }: Props): VNode {
  const choose = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) onFile(file);
    // It is cleared so that the same file, mended and saved, can be chosen again.
    input.value = '';
  };
  return (
    <label class="button">
      {label}
      <input type="file" class="unseen" accept={accept} onChange={(event) => choose(event.currentTarget)} />
    </label>
  );
}
