// Bundles the page, works out the oldest browsers that have all that it uses, and fails if any claim differs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, loadConfigFromFile } from 'vite';
import { root } from '../shell.js';
import { firstVersion, usedInCore, usedInScript, usedInStyles } from './features.js';
import { OLDEST } from './oldest.js';

// A name here stands for every feature that starts with it.
const NOT_NEEDED = [
  // Without these the notes do not grow with their text, and printing is a little plainer.
  'css.properties.field-sizing',
  'css.properties.print-color-adjust',
  'css.properties.break-after',
  'css.properties.zoom',
  'css.at-rules.page',
  // The code that uses these has another way, or does not depend on them.
  'api.ClipboardItem',
  'api.Element.moveBefore',
  'javascript.builtins.Error.captureStackTrace',
  'javascript.builtins.Symbol.dispose',
  // These only share a name with a method of the page's or a library's own.
  'api.Clipboard.read',
  'api.HTMLInputElement.alpha',
  'javascript.builtins.DisposableStack.use',
  'javascript.builtins.Iterator.drop',
  'javascript.builtins.Iterator.take',
  'javascript.builtins.Iterator.toArray',
];
// These cannot be told from names: a worker is a module, and imports others.
const ALWAYS = ['api.Worker.Worker.ecmascript_modules', 'javascript.operators.import.worker_support'];

/** @type {(path: string) => string} */
const read = (path) => readFileSync(join(root, path), 'utf8');

/** Lint runs before the core is compiled, so the bundle is made without it. */
async function bundle() {
  const loaded = await loadConfigFromFile(
    { command: 'build', mode: 'production' },
    join(root, 'scripts/vite/page.config.ts'),
  );
  const { plugins = [], resolve: _, worker, ...config } = loaded?.config ?? {};
  /** @type {import('vite').Plugin} */
  const noCore = {
    name: 'no-core',
    enforce: 'pre',
    resolveId: (id) => (id.startsWith('hasten-core') ? '\0no-core' : undefined),
    load: (id) => (id === '\0no-core' ? 'export default globalThis.core;' : undefined),
  };
  const built = await build({
    ...config,
    configFile: false,
    logLevel: 'error',
    // The last entry holds the plugins that package the site.
    plugins: [noCore, ...plugins.slice(0, -1)],
    worker: { ...worker, plugins: () => [noCore] },
    build: { ...config.build, write: false },
  });
  return [built]
    .flat()
    .flatMap((each) => ('output' in each ? each.output : []))
    .map((file) => ({
      name: file.fileName,
      text: file.type === 'chunk' ? file.code : Buffer.from(file.source).toString(),
    }));
}

const files = await bundle();
const uses = [
  ...ALWAYS.map((path) => [path]),
  ...usedInCore(read('wasm/CMakeLists.txt')),
  ...files.flatMap(({ name, text }) =>
    name.endsWith('.css') ? usedInStyles(text) : name.endsWith('.js') ? usedInScript(text) : [],
  ),
].filter((use) => !use.some((path) => NOT_NEEDED.some((start) => path.startsWith(start))));

const faults = Object.entries(OLDEST).flatMap(([browser, claimed]) => {
  const needs = new Map(
    uses.map((use) => [use.join(' or '), Math.min(...use.map((path) => firstVersion(path, browser)))]),
  );
  const needed = Math.max(...needs.values());
  if (needed < claimed) return `${browser} ${needed} has all that the page uses, and oldest.js says ${claimed}.`;
  return [...needs]
    .filter(([, version]) => version > claimed)
    .map(
      ([use, version]) =>
        `The page uses ${use}, which ${version < Infinity ? `came in ${browser} ${version}` : `${browser} lacks`}.`,
    );
});
const claim = `Chrome or Edge ${OLDEST.chrome}, Firefox ${OLDEST.firefox} or Safari ${OLDEST.safari}`;
for (const path of ['README.md', 'web/index.html'])
  if (!read(path).replace(/\s+/g, ' ').includes(claim)) faults.push(`${path} must say "${claim}".`);
for (const fault of faults) console.error(fault);
if (faults.length > 0) {
  console.error('Do without it, add it to NOT_NEEDED in scripts/browsers/check.js, or change oldest.js beside that.');
  process.exitCode = 1;
}
