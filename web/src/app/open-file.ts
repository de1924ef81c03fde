// Opens files and tables that arrive by a drop or a paste, on any page.
import { messageOf, Refused } from '../../../wasm/refusal.ts';
import { go } from '../study/address.ts';
import { parseStudies } from '../study/format.ts';
import { startStudy } from '../study/session.ts';
import { newId, saveStudy } from '../study/storage.ts';
import { listingOf } from '../tools/catalogue.ts';
import { bringData } from '../tools/shared/data/new-data.ts';
import { notify } from '../ui/notices.tsx';

// A study may be twice as large as the largest table, since JSON escapes its line ends and tabs.
const MOST_BYTES = 200e6;
const MOST_STUDIES = 2000;

export async function openStudyFile(file: File): Promise<void> {
  try {
    if (file.size > MOST_BYTES) throw new Refused('too-large', 'It is larger than any study, whose limit is 200 MB.');
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    const studies = parseStudies(new TextDecoder(encoding).decode(bytes));
    if (studies.length > MOST_STUDIES) throw new Refused('too-large', 'The limit is 2,000 studies in a file.');
    for (const { tool } of studies) listingOf(tool);
    if (studies.length === 1) return startStudy(studies[0]);
    for (const study of studies.toReversed()) await saveStudy({ id: newId(), writer: newId(), base: 0 }, study, true);
    notify({ topic: 'open', text: `${studies.length} studies were added.` });
    go('#/studies');
  } catch (fault) {
    notify({ topic: 'open', tone: 'fault', text: `${file.name} was not opened. ${messageOf(fault)}` });
  }
}

/** Left to itself, the browser would leave the page to show a dropped file. Returns the way to stop listening. */
export function acceptData(tool: string | undefined): () => void {
  const listeners = new AbortController();
  const on = <Name extends keyof WindowEventMap>(name: Name, listener: (event: WindowEventMap[Name]) => void): void =>
    window.addEventListener(name, listener, { signal: listeners.signal });
  const hover = (now: boolean): boolean => document.body.classList.toggle('hovering', now);
  on('dragover', (event) => hover(event.dataTransfer?.types.includes('Files') ?? false) && event.preventDefault());
  on('dragleave', () => hover(false));
  on('drop', (event) => {
    hover(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void (/\.json$/i.test(file.name) ? openStudyFile(file) : bringData(file, tool));
  });
  on('paste', ({ clipboardData, target }) => {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (
      !(target instanceof Element && target.closest('input, textarea')) &&
      /\d/.test(text) &&
      text.trim().includes('\n')
    )
      void bringData(text, tool);
  });
  return () => listeners.abort();
}
