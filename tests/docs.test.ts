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
  let output = '';
  for (const [, kind, name, input] of readFileSync(page, 'utf8').matchAll(
    /^```(\w*) ?(.*)\n([^`]*(?:`[^`]+)*)```$/gm,
  )) {
    if (name) writeFileSync(join(folder, name), input);
    else if (kind === 'text') for (const line of input.trim().split('\n')) expect(output).toContain(line);
    else if (kind !== 'console') output = execFileSync(...RUNNERS[kind], { input, cwd: folder, env, encoding: 'utf8' });
  }
  expect(output).not.toBe('');
});

test('every link in the manual leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#]+)\)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
