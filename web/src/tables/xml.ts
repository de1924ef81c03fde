import { Parser } from 'saxen';

export type Attribute = (name: string) => string | undefined;

export interface XmlListener {
  open?(tag: string, attribute: Attribute): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const CHUNK = 1 << 18;
const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams a document past a listener, with namespace prefixes taken off. */
export function readXml(bytes: Uint8Array | undefined, { open, close, text }: XmlListener): void {
  if (!bytes) return;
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
  parser.on('error', (fault) => {
    throw fault;
  });
  const decoder = new TextDecoder();
  for (let from = 0; from < bytes.length; from += CHUNK)
    parser.write(decoder.decode(bytes.subarray(from, from + CHUNK), { stream: true }));
  parser.end();
}
