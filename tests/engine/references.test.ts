import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { compare, GROUPS, type Group, requestsOf } from '../../validation/cases.ts';

const engine = await load();
const FILES = readdirSync('validation', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.json'));
const groupsIn = (file: string): Group[] => JSON.parse(readFileSync(join('validation', file), 'utf8'));

test.each(GROUPS)('$source: $title', (group) => {
  const compared = compare(
    group,
    requestsOf(group).map((request) => engine.run(request)),
  );
  expect(new Set(compared.map(({ name }) => name))).toEqual(new Set(group.cases.map(({ name }) => name)));
  expect(compared.length).toBeGreaterThan(0);
  expect(compared.filter(({ agrees }) => !agrees)).toEqual([]);
});

test.each([
  [{ life: 100.9, sigma: 2.09 }, true],
  [{ life: 101.1, sigma: 1.89 }, false],
  [{ life: Number.NaN, sigma: null }, false],
  [{ error: { code: 'internal' } }, false],
])('only a number within its tolerance agrees: %j', (result, agrees) => {
  const figures = { life: { value: 100, rel: 0.01 }, sigma: { value: 2, abs: 0.1 } };
  const group = { ...GROUPS[0], cases: [{ name: 'Two figures', with: {}, expect: figures }] };
  expect(compare(group, [result])).toMatchObject([{ agrees }, { agrees }]);
});

test('the page runs every group in the folder', () => {
  const titles = (groups: Group[]): string[] => groups.map(({ title }) => title).sort();
  expect(titles(GROUPS)).toEqual(titles(FILES.flatMap(groupsIn)));
});

test.each(FILES)('each group in %s cites a publication, or names the script that remakes it', (file) => {
  for (const { publication, script } of groupsIn(file)) {
    if (file.startsWith('published')) {
      expect({ publication, script }).toEqual({ publication: expect.stringMatching(/\S/) });
    } else {
      expect({ publication, script }).toEqual({ script: file.replace(/json$/, 'R') });
      expect(readFileSync(`validation/${script}`, 'utf8')).toContain(`remake("${file.split('/').at(-1)}"`);
    }
  }
});
