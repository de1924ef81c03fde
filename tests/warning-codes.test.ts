// The manual's list of warning codes is held to the code, in both directions.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const CODE = '[a-z]+(?:-[a-z]+)*';
const sources = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => readFileSync(join(folder, name), 'utf8'));
const found = (texts, pattern) =>
  texts.flatMap((text) =>
    [...text.matchAll(new RegExp(pattern, 'g'))].flatMap((match) => match.slice(1).filter(Boolean)),
  );

const manual = readFileSync('docs/requests.md', 'utf8');
const firstCells = (text) => found([text], '\\n\\| ([^|]*)\\|');
const listed = found(firstCells(manual.split('## Warning codes')[1]), `\`(${CODE})\``);
const errors = found(firstCells(manual.split('| Error code |')[1].split('\n\n')[0]), `\`(${CODE})\``);

// In C++ a warning is a code and a message in braces, which is pushed onto a list or returned. Its code may be a choice of two.
const inCore = found(
  sources('core', /\.cpp$/),
  `(?:(?<!found\\.)push_back\\(|arnings\\.insert\\([^{;]*|return )\\s*(?:Warning)?\\{(?:[^"{};]* \\? )?"(${CODE})"(?: : "(${CODE})")?,`,
);
const inTypeScript = [
  ...found(sources('web/src', /\.tsx?$/), `\\bwarn\\(\\s*[\\w.]+,\\s*'(${CODE})'|\\bcode: '(${CODE})'`),
  ...found(sources('web/src/tables', /\.ts$/), `'(${CODE}-ignored)'`),
];

test('the manual lists every warning code once, and no other', () => {
  // A refusal is written as a warning is, and one code serves as both.
  const raised = new Set(
    [...inCore, ...inTypeScript].filter((code) => listed.includes(code) || !errors.includes(code)),
  );
  expect(listed.toSorted()).toEqual([...raised].sort());
});
