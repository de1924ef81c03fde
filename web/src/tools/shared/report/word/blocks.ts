// A report on its way to Word is a list of these blocks. read-sheet.ts makes them, and write.ts sets them.

export interface Run {
  text: string;
  bold?: boolean;
  italics?: boolean;
  subScript?: boolean;
  superScript?: boolean;
}

export type Style =
  | 'Title'
  | 'Subtitle'
  | 'Heading1'
  | 'Heading2'
  | 'Conclusion'
  | 'Warning'
  | 'Normal'
  | 'ListBullet'
  | 'Equation'
  | 'Note';

export interface TableCell {
  runs: Run[];
  right?: boolean;
  /** Such a cell names its neighbour, as in a list of facts. */
  label?: boolean;
}

export interface Grid {
  kind: 'table';
  title?: string;
  head?: TableCell[];
  rows: TableCell[][];
  /** Each column's width is in proportion to its figure here. */
  widths: number[];
  small?: boolean;
  /** This row is the one that the answer uses. */
  marked?: number;
  /** A note follows, and stays on the same page. */
  noted?: boolean;
}

export interface Picture {
  kind: 'figure';
  title: string;
  /** This is the text alternative. */
  description: string;
  png: Uint8Array;
  /** This is the height over the width. */
  aspect: number;
}

export type Block =
  | { kind: 'paragraph'; style: Style; runs: Run[] }
  | Grid
  | Picture
  | { kind: 'columns'; left: Block[]; right: Block[] };

export interface Setup {
  title: string;
  author: string;
  /** This stands at the foot of each page, beside its number. */
  foot: string;
  /** Tables and figures are numbered. */
  numbered: boolean;
  /** This is the size of the body's type. */
  points: number;
  paper: 'A4' | 'Letter';
}
