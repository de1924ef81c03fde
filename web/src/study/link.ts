// Packs a whole study into a link, and back. The study's file is deflated and written in base64url, in the address's
// fragment, which browsers never send to a server.
import { Refused } from '../../../wasm/refusal.ts';
import { parseStudy, type Study, writeStudy } from './format.ts';

// Mail and chat programs cut longer links.
const LONGEST = 16_000;
// No study that fits a link is larger than this, and a crafted link could unpack to much more.
const MOST_UNPACKED = 1_000_000;

/** Gives undefined if the study is too large for a link. */
export async function packStudy(study: Study): Promise<string | undefined> {
  if ((study.table?.sheets.reduce((total, { text }) => total + text.length, 0) ?? 0) > MOST_UNPACKED) return undefined;
  const file = new Blob([writeStudy(study)]);
  const bytes = new Uint8Array(
    await new Response(file.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer(),
  );
  // Base64 takes four characters for every three bytes.
  if (file.size > MOST_UNPACKED || bytes.length > 0.75 * LONGEST) return undefined;
  return btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

async function inflate(packed: string): Promise<string> {
  const bytes = Uint8Array.from(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
    letter.charCodeAt(0),
  );
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0, part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MOST_UNPACKED) {
      await reader.cancel();
      throw new Refused('too-large', 'This link unpacks to more than a link can hold. Ask for the study as a file.');
    }
    parts.push(part.value);
  }
  return new Blob(parts).text();
}

export async function unpackStudy(packed: string): Promise<Study> {
  if (packed.length > LONGEST)
    throw new Refused('too-large', 'This link is longer than any that Hasten makes. Ask for the study as a file.');
  const json = await inflate(packed).catch((fault: unknown) => {
    throw fault instanceof Refused
      ? fault
      : new Refused(
          'invalid-input',
          'This link is damaged or was cut short. Ask for it again, or for the study as a file.',
        );
  });
  return parseStudy(json);
}
