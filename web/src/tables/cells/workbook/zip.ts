// Reads a zip's directory, and unpacks its parts a piece at a time. fflate's own unzip trusts the sizes that a file
// states, and holds each part whole. The offsets below are those of the records in PKWARE's APPNOTE.TXT, section 4.3.
import { Inflate } from 'fflate';
import { crc32 } from './checksum.ts';

export interface Part {
  packed: Uint8Array;
  deflated: boolean;
  size: number;
  checksum: number;
}

export type Parts = Map<string, Part>;

// Each kind of record starts with its own signature.
const END_RECORD = 0x06054b50;
const LONG_END_RECORD = 0x06064b50;
const DIRECTORY_ENTRY = 0x02014b50;
// The end record may be followed by a comment of up to 65,535 bytes.
const LONGEST_END = 66_000;
const OVERFLOWED = 0xffffffff;
// Deflate packs at most about a thousand to one, so this much never unpacks to more than 17 MB.
const PIECE = 1 << 14;

/** Lists the parts by lower-case path, since a package's names ignore case. */
export function partsOf(bytes: Uint8Array): Parts {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  const pathAt = (at: number, length: number): string =>
    new TextDecoder()
      .decode(bytes.subarray(at, at + length))
      .replaceAll('\\', '/')
      .toLowerCase();
  let end = bytes.length - 22;
  for (; end < 0 || word(end) !== END_RECORD; end--)
    if (end < Math.max(0, bytes.length - LONGEST_END)) throw new Error('it is cut short');

  const parts = new Map<string, Part>();
  let at = word(end + 16) === OVERFLOWED ? long(long(end - 12) + 48) : word(end + 16);
  for (; word(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    const name = at + 46;
    let extra = name + short(at + 28);
    const path = pathAt(name, short(at + 28));
    // Zip64 keeps each figure that overflowed in an extra field, in this order.
    const figures = [word(at + 24), word(at + 20), word(at + 42)];
    if (figures.includes(OVERFLOWED)) while (short(extra) !== 1) extra += 4 + short(extra + 2);
    let moved = 0;
    const [size, packedSize, header] = figures.map((figure) =>
      figure === OVERFLOWED ? long(extra + 4 + 8 * moved++) : figure,
    );
    // No checksum covers the directory, but each name is stored twice.
    if (pathAt(header + 30, short(header + 26)) !== path) throw new Error('its directory is broken');
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    parts.set(path, {
      packed,
      deflated: short(at + 10) === 8,
      size,
      checksum: word(at + 16),
    });
  }
  if (at !== end && word(at) !== LONG_END_RECORD) throw new Error('its directory is broken');
  return parts;
}

/** Throws once the last piece is taken if the part is not what was packed. */
export function unpack({ packed, deflated, size, checksum }: Part, take: (piece: Uint8Array) => void): void {
  let [taken, found] = [0, 0];
  const counted = (piece: Uint8Array): void => {
    taken += piece.length;
    if (taken > size) throw new Error('a part is larger than it says');
    found = crc32(piece, found);
    take(piece);
  };
  const inflate = new Inflate(counted);
  for (let from = 0; from < packed.length; from += PIECE) {
    const piece = packed.subarray(from, from + PIECE);
    if (deflated) inflate.push(piece, from + PIECE >= packed.length);
    else counted(piece);
  }
  if (taken < size || found !== checksum) throw new Error('a part does not match its checksum');
}
