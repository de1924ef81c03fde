// Streams a workbook's XML parts past a listener, so that no part is ever held whole.
import { Parser } from 'saxen';
import { type Part, unpack } from './zip.ts';

export type Attribute = (name: string) => string | undefined;

export interface XmlListener {
  open?(tag: string, attribute: Attribute): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams a document past a listener, with namespace prefixes taken off. */
export function readXml(part: Part | undefined, { open, close, text }: XmlListener): void {
  if (!part) return;
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) =>
    open?.(local(name), (wanted) => {
      const all = attributes();
      const value =
        all[wanted] ?? (wanted === 'id' ? Object.entries(all).find(([key]) => key.endsWith(':id'))?.[1] : undefined);
      return value && decode(value);
    }),
  );
  parser.on('closeTag', (name) => close?.(local(name)));
  parser.on('text', (value, decode) => text?.(decode(value)));
  parser.on('cdata', (value) => text?.(value));
  parser.on('error', (fault) => {
    throw fault;
  });
  let decoder: TextDecoder | undefined;
  unpack(part, (piece) => {
    if (piece.length === 0) return;
    decoder ??= new TextDecoder(piece[0] === 0xff ? 'utf-16le' : piece[0] === 0xfe ? 'utf-16be' : 'utf-8');
    parser.write(decoder.decode(piece, { stream: true }));
  });
  parser.end();
}
