// Streams a workbook's XML parts past a listener, so that no part is ever held whole.
import { Parser } from 'saxen';
import { type Part, unpack } from './zip.ts';

export type Attribute = (name: string) => string | undefined;

export interface XmlListener {
  /** These elements are not reported, nor is anything within them. */
  passOver?: Set<string>;
  open?(tag: string, attribute: Attribute): void;
  close?(tag: string): void;
  text?(text: string): void;
}

// Extensions reuse the names of cells' elements for other things. Of alternate content, a reader that knows no
// extension takes the fallback and not the choices (ECMA-376, part 3).
const EXTENSIONS = new Set(['extLst', 'Choice']);

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams a document past a listener, with namespace prefixes taken off. */
export function readXml(part: Part | undefined, { open, close, text, passOver = EXTENSIONS }: XmlListener): void {
  if (!part) return;
  const parser = new Parser();
  let passedDepth = 0;
  parser.on('openTag', (name, attributes, decode) => {
    const tag = local(name);
    if (passedDepth > 0 || (tag.length > 3 && passOver.has(tag))) passedDepth++;
    else
      open?.(tag, (wanted) => {
        const all = attributes();
        const value =
          all[wanted] ?? (wanted === 'id' ? Object.entries(all).find(([key]) => key.endsWith(':id'))?.[1] : undefined);
        return value && decode(value);
      });
  });
  parser.on('closeTag', (name) => (passedDepth > 0 ? passedDepth-- : close?.(local(name))));
  parser.on('text', (value, decode) => passedDepth > 0 || text?.(decode(value)));
  parser.on('cdata', (value) => passedDepth > 0 || text?.(value));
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
