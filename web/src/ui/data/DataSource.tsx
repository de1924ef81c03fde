// Offers the ways to hand over a table: choosing a file, or pasting.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { FileButton } from '../FileButton.tsx';

export interface DataSpec {
  help: string;
  /** The header row of a new, empty table. */
  headers: string[];
}

export const TABLE_FILES = '.csv,.tsv,.txt,.dat,.prn,.xlsx,.xlsm,.ods,.xls,.xlsb,.numbers';

interface Props {
  /** These label the buttons for a file and for pasting. */
  labels: [string, string];
  onData(data: File | string): void;
}

export function DataSource({ labels, onData }: Props): VNode {
  const [pasting, setPasting] = useState(false);
  const paste = (text: string): void => {
    if (!text.trim().includes('\n')) return;
    setPasting(false);
    onData(text);
  };
  return (
    <>
      <FileButton label={labels[0]} accept={TABLE_FILES} onFile={onData} />
      <button type="button" aria-expanded={pasting} onClick={() => setPasting(!pasting)}>
        {labels[1]}
      </button>
      {pasting && (
        <textarea
          aria-label="Paste a table here"
          placeholder="Copy the cells, with their headers, and paste them here"
          ref={(area) => area?.focus()}
          onInput={({ currentTarget }) => paste(currentTarget.value)}
        />
      )}
    </>
  );
}
