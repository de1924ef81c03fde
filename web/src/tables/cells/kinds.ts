// Names the kinds of file that people take for a table but that cannot be read, and says what to do with each.
import { Refused } from '../../../../wasm/refusal.ts';

const RESAVE = 'Open it in a spreadsheet, and save it as xlsx or CSV.';
const COPY = 'Copy the table from it, and paste it here or into a spreadsheet.';

const ADVICE = {
  xls: `This is an old xls workbook (Excel 97–2003). ${RESAVE}`,
  xlsb: `This is a binary xlsb workbook. ${RESAVE}`,
  locked: 'This workbook is encrypted. Save a copy without its password or protection, as xlsx or CSV.',
  numbers: 'This is a file of Apple Numbers. In Numbers, export it as Excel (xlsx) or CSV.',
  html: `This is a web page (HTML), which some programs save under the name xls. ${RESAVE}`,
  xml: `This is an XML file, which some programs save under the name xls. ${RESAVE}`,
  document: `This is a document, not a workbook. ${COPY}`,
  pdf: `This is a PDF file. ${COPY}`,
  archive: 'This is a zip archive, not a workbook. Unpack it, and choose the file that holds the table.',
};

export function refuseKind(kind: keyof typeof ADVICE): never {
  throw new Refused('invalid-input', ADVICE[kind], 'data');
}

/** Old Office files and encrypted new ones share a container, whose directory names its streams in UTF-16. */
export function refuseCompoundFile(bytes: Uint8Array): never {
  const text = new TextDecoder('utf-16le').decode(bytes);
  if (text.includes('EncryptedPackage')) refuseKind('locked');
  return refuseKind(text.includes('WordDocument') && !text.includes('Workbook') ? 'document' : 'xls');
}

export function refuseMarkup(text: string): void {
  const head = text.slice(0, 2000).trimStart();
  if (/^MIME-Version:|^(<\?xml.*?>\s*)?<(!doctype html|html|head|meta|body|style|div|table)\b/i.test(head))
    refuseKind('html');
  if (/^<(\?xml|(ss:)?Workbook)\b/.test(head)) refuseKind('xml');
}
