// Hands results to the user, as downloads or on the clipboard.
import { messageOf } from '../../../wasm/refusal.ts';
import { type Study, writeStudy } from '../study/format.ts';
import { notify } from './notices.tsx';

// A browser may read the file only after it has asked where to save it.
const KEEP_FILE_MS = 60_000;

export function fileName(title: string, extension: string): string {
  const stem = title
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '-')
    .slice(0, 60)
    .replace(/^-|-$/g, '');
  return `${stem || 'hasten'}.${extension}`;
}

export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_FILE_MS);
}

export function downloadStudy(study: Study): void {
  download(fileName(study.name, 'hasten.json'), new Blob([writeStudy(study, 2)], { type: 'application/json' }));
}

/**
 * Gives false if the browser refuses. The older way serves a page opened over plain HTTP, which has no clipboard
 * object.
 */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return copied;
  }
}

/** Safari lets a page write only during the click, so the write begins at once and takes its text when that is ready. */
export async function copyOnceReady(text: Promise<string>): Promise<boolean> {
  try {
    const blob = text.then((ready) => new Blob([ready], { type: 'text/plain' }));
    // Not every browser that refuses looks at it.
    blob.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return true;
  } catch {
    return copyText(await text);
  }
}

/** Gives false if the browser refuses, and throws if there is no picture. It too must begin during the click. */
export async function copyPicture(png: Promise<Blob>): Promise<boolean> {
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
    return true;
  } catch {
    await png;
    return false;
  }
}

/**
 * Makes a button's handler, which says so if the export fails. It waits for an answer that is on its way, and holds
 * back one that the inputs have left behind.
 */
export function exporting(work: () => unknown): (event: Event) => Promise<void> {
  return async ({ currentTarget }) => {
    const button = currentTarget instanceof HTMLElement ? currentTarget : undefined;
    if (button?.closest('.stale'))
      return notify({
        topic: 'export',
        text: 'This is not yet the answer to the present inputs, so it was not passed on.',
      });
    // The button is pressed again afterwards, since by then it has the final figures.
    if (button?.closest('[aria-busy="true"]')) return void setTimeout(() => button.isConnected && button.click(), 100);
    try {
      await work();
    } catch (fault) {
      notify({ topic: 'export', tone: 'fault', text: `That could not be saved. ${messageOf(fault)}` });
    }
  };
}
