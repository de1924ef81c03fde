// Each version is the one in which that browser's release notes announce the feature.
import { expect, test } from 'vitest';
import { firstVersion, usedInCore, usedInScript, usedInStyles } from '../scripts/browsers/features.js';

const needed = (uses, browser) =>
  Math.max(...uses.map((use) => Math.min(...use.map((path) => firstVersion(path, browser)))));

test.each([
  [usedInStyles, 'a:has(b){color:red}', 'firefox', 121],
  [usedInStyles, 'a{color:light-dark(#000,#fff)}', 'safari', 17.5],
  [usedInStyles, 'a{color:red;text-wrap:balance}', 'chrome', 114],
  [usedInStyles, '@container (width>1px){a{color:red}}', 'firefox', 110],
  [usedInScript, 'Object.groupBy(a, b)', 'chrome', 117],
  [usedInScript, 'a.toSorted()', 'firefox', 115],
  [usedInScript, 'a.isSubsetOf(b)', 'firefox', 127],
  [usedInScript, 'AbortSignal.any(a)', 'chrome', 116],
  [usedInScript, 'new CompressionStream("gzip")', 'firefox', 113],
  [usedInScript, 'a.showPopover()', 'firefox', 125],
  [usedInScript, '/(?<=a)b/.test(c)', 'safari', 16.4],
  [usedInCore, 'add_compile_options(-msimd128 -flto)', 'safari', 16.4],
  [usedInCore, 'add_compile_options(-fwasm-exceptions)', 'firefox', 100],
])('%o finds that %s needs %s %d', (find, source, browser, version) => {
  expect(needed(find(source), browser)).toBe(version);
});

test('a compiler flag that is not known is not passed over', () => {
  expect(() => usedInCore('add_compile_options(-matomics)')).toThrow('-matomics');
});
