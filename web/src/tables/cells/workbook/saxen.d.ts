// The XML parser ships no types, so these declare the part of it that Hasten uses.
declare module 'saxen' {
  type Decode = (text: string) => string;
  export class Parser {
    on(
      event: 'openTag',
      listen: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: 'closeTag', listen: (name: string) => void): void;
    on(event: 'text', listen: (text: string, decode: Decode) => void): void;
    on(event: 'cdata', listen: (text: string) => void): void;
    on(event: 'error', listen: (fault: Error) => void): void;
    write(chunk: string): void;
    end(): void;
  }
}
