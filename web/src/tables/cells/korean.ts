// Decodes CP949, in which Korean Windows saves text.
//
// Browsers decode all of it as "euc-kr", but Node decodes only the older EUC-KR, which lacks 8,822 syllables.
// Those follow from the rest: they are the remaining syllables, in order, on the byte pairs that EUC-KR leaves free.

let table: Uint16Array | undefined;

const isTrail = (byte: number): boolean =>
  (byte >= 0x41 && byte <= 0x5a) || (byte >= 0x61 && byte <= 0x7a) || (byte >= 0x81 && byte <= 0xfe);

function makeTable(): Uint16Array {
  const codes = new Uint16Array(0x10000).fill(0xfffd);
  const decoder = new TextDecoder('euc-kr');
  for (let lead = 0xa1; lead <= 0xfd; lead++) {
    // Row C9 is for characters that users define.
    for (let trail = 0xa1; trail <= 0xfe && lead !== 0xc9; trail++)
      codes[(lead << 8) | trail] = decoder.decode(Uint8Array.of(lead, trail)).charCodeAt(0);
  }
  codes.set([0x20ac, 0xae], 0xa2e6);
  const known = new Set(codes);
  let syllable = 0xac00;
  for (let lead = 0x81; lead <= 0xc6; lead++) {
    for (let trail = 0x41; trail <= (lead < 0xa1 ? 0xfe : 0xa0); trail++) {
      while (known.has(syllable)) syllable++;
      if (isTrail(trail) && syllable <= 0xd7a3) codes[(lead << 8) | trail] = syllable++;
    }
  }
  return codes;
}

export function decodeKorean(bytes: Uint8Array): string {
  table ??= makeTable();
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++)
    units[length++] = bytes[i] < 0x80 ? bytes[i] : isTrail(bytes[i + 1]) ? table[(bytes[i] << 8) | bytes[++i]] : 0xfffd;
  return new TextDecoder('utf-16le').decode(units.subarray(0, length));
}

/** Korean text has its high bytes in pairs. Western text has them singly, as in "°C" and "Prüfung". */
export function looksKorean(bytes: Uint8Array): boolean {
  let pairs = 0;
  let singles = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 0x80) continue;
    const common = bytes[i] >= 0xa1 && bytes[i] <= 0xc8 && bytes[i + 1] >= 0xa1;
    // A rare syllable looks like a Western dash or quotation mark before a letter, so it counts for neither.
    const rare = bytes[i] <= 0xc6 && isTrail(bytes[i + 1]) && (bytes[i] <= 0xa0 || bytes[i + 1] > 0x80);
    if (common) pairs++;
    if (common || rare) i++;
    else singles++;
  }
  return pairs > 2 * singles;
}
