// Saves the open report as a Word file, and reads it back with the browser's XML parser, which is strict.
import { strFromU8, unzipSync } from 'fflate';
import { button, downloadFrom, expect } from './support.ts';

export async function savedAsWord(page) {
  const { name, bytes } = await downloadFrom(page, button(page, 'Save as Word'));
  const parts = Object.entries(unzipSync(bytes));
  const texts = parts.filter(([path]) => /\.(xml|rels)$/.test(path)).map(([path, part]) => [path, strFromU8(part)]);
  const { broken, paragraphs, cells } = await page.evaluate((files) => {
    const read = new Map(files.map(([path, text]) => [path, new DOMParser().parseFromString(text, 'text/xml')]));
    const all = (tag) => [...read.get('word/document.xml').getElementsByTagName(tag)];
    return {
      broken: [...read].filter(([, xml]) => xml.querySelector('parsererror')).map(([path]) => path),
      paragraphs: all('w:p').map((p) => [p.getElementsByTagName('w:pStyle')[0]?.getAttribute('w:val'), p.textContent]),
      cells: all('w:tc').map((cell) => cell.textContent),
    };
  }, texts);
  expect(broken).toEqual([]);
  return {
    name,
    cells,
    paragraphs: paragraphs.map(([, text]) => text),
    styled: (wanted) => paragraphs.filter(([style]) => style === wanted).map(([, text]) => text),
    pictures: parts.filter(([path]) => path.endsWith('.png')).map(([, part]) => Buffer.from(part)),
  };
}
