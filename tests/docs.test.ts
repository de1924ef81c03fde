// Runs the manual's examples, a page at a time, in a folder where the package is installed.
//
// A block with a file name is saved. A JSON block without one is a request. A sh or js block is run, and a text block
// holds lines of the output before it. A console block is a command that builds or tests the project itself.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const folder = mkdtempSync(join(tmpdir(), 'hasten-docs-'));
mkdirSync(join(folder, 'node_modules'));
symlinkSync(resolve('.'), join(folder, 'node_modules/hasten'));
symlinkSync(resolve('lib/hasten.js'), join(folder, 'hasten'));
afterAll(() => rmSync(folder, { recursive: true }));

const env = { ...process.env, FORCE_COLOR: '0', PATH: folder + delimiter + process.env.PATH };
const RUNNERS = { sh: ['sh', ['-e']], js: ['node', ['--input-type=module']], json: ['hasten', ['run', '-']] };

test.each(PAGES.filter((page) => readFileSync(page, 'utf8').includes('```')))('the examples in %s run', (page) => {
  const text = readFileSync(page, 'utf8');
  const blocks = [...text.matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)];
  // A block that is indented, or left open, would otherwise be passed over.
  expect(2 * blocks.length).toBe(text.match(/```/g).length);
  let output = '';
  for (const [, kind, name, input] of blocks) {
    expect(input.trim()).not.toBe('');
    if (name) writeFileSync(join(folder, name), input);
    else if (kind === 'text') for (const line of input.trim().split('\n')) expect(output).toContain(line);
    else if (kind !== 'console') output = execFileSync(...RUNNERS[kind], { input, cwd: folder, env, encoding: 'utf8' });
  }
  expect(output).not.toBe('');
});

/** The anchors that GitHub gives a page's headings. */
function anchorsIn(page: string): string[] {
  return [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test('every link in the manual leads to a file, and to its heading if it names one', () => {
  const links = PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].map(([, target, anchor]) => ({
      file: target ? join(dirname(page), target) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(
    links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor))),
  ).toEqual([]);
});
