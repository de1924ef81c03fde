// Computes the CRC-32 that a zip keeps for each part. fflate does not export its own. Four bytes are taken at a step
// ("slicing by four"), so that the check costs little beside the parsing of a large sheet.

const POLYNOMIAL = 0xedb88320;

/** Entry 256k + b is the remainder of the byte b followed by k zero bytes. */
const TABLE = Int32Array.from({ length: 4 * 256 }, (_, entry) => {
  let remainder = entry & 255;
  for (let bits = 8 * (1 + (entry >> 8)); bits > 0; bits--)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
});

/** `before` is the checksum of all the bytes that came before these. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    crc =
      TABLE[768 + (crc & 255)] ^
      TABLE[512 + ((crc >>> 8) & 255)] ^
      TABLE[256 + ((crc >>> 16) & 255)] ^
      TABLE[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
