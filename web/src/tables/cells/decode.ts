// Decodes a text file's bytes. A CSV file does not name its encoding, so that is told from the bytes themselves.
import { Refused } from '../../../../wasm/refusal.ts';
import { decodeKorean, looksKorean } from './korean.ts';

function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Streaming avoids a Node 20 shortcut that reads Windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** With no byte-order mark, UTF-16 shows itself by the zero half of every digit and separator. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined;
}

function decodeAny(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return decodeAs(wide, bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return looksKorean(bytes) ? decodeKorean(bytes) : decodeAs('windows-1252', bytes);
  }
}

/** Reads UTF-8, UTF-16, CP949 or Windows-1252, whichever the bytes are. */
export function decodeText(bytes: Uint8Array): string {
  let text = decodeAny(bytes);
  // Old programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (end > 0 && [0, 0x1a].includes(text.charCodeAt(end - 1))) end--;
  text = text.slice(0, end);
  if (text.includes('\0')) {
    throw new Refused(
      'invalid-input',
      'This is not a text table or a workbook, or else it is damaged. Save it as CSV (UTF-8) or xlsx.',
      'data',
    );
  }
  return text;
}
