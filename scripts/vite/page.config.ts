// Builds dist/, the static site. With `--mode single`, builds the same page as one file, for the site to offer.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin, type Rolldown } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { TARGETS } from '../browsers/oldest.js';
import { licences, notices } from './licences.ts';
import { markdown } from './markdown.ts';
import { alias, inRoot } from './shared.ts';

const SINGLE = inRoot('build/single');

/** The policy allows the one inline script by its hash, and nothing from any address. */
function sealSingleFile(): Plugin {
  return {
    name: 'seal-single-file',
    enforce: 'post',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const page = bundle['index.html'];
        if (page.type !== 'asset') return;
        const html = String(page.source);
        const script = /<script type="module"[^>]*>([\s\S]*?)<\/script>/.exec(html)?.[1] ?? '';
        const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync(inRoot('web/src/icon.svg'), 'utf8'))}`;
        page.source = html
          .replace("script-src 'self'", `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`)
          .replace("connect-src 'self'; manifest-src 'self'; ", '')
          .replace(/(<link rel="icon" href=")[^"]*/, `$1${icon}`);
      },
    },
  };
}

function offerSingleFile(): Plugin {
  return {
    name: 'offer-single-file',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'hasten.html', source: readFileSync(`${SINGLE}/index.html`) });
    },
  };
}

const offline = (): Plugin[] =>
  VitePWA({
    strategies: 'injectManifest',
    srcDir: 'src/app',
    filename: 'sw.ts',
    injectRegister: false,
    injectManifest: {
      globPatterns: ['**/*.{html,js,css,wasm,svg,png}'],
      maximumFileSizeToCacheInBytes: 1e7,
      rollupFormat: 'iife',
    },
    manifest: {
      name: 'Hasten',
      short_name: 'Hasten',
      description: 'Plan and analyse accelerated life and degradation tests',
      theme_color: '#155fa8',
      background_color: '#f5f6f8',
      icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' })),
    },
  });

type Groups = NonNullable<Rolldown.CodeSplittingOptions['groups']>;

// Left to itself the bundler makes dozens of small files, which compress badly. These groups gather what loads together.
const PAGE_GROUPS: Groups = [
  { name: 'shell', tags: ['$initial'], priority: 2 },
  { name: 'tool-page', test: /\/ToolPage\.tsx$|\/shared\/inputs\/(?!known)/, priority: 1 },
];
// Nothing may import from a worker's entry, which Safari would then run a second time.
const WORKER_GROUPS: Groups = [
  { name: 'engine', test: /\/(serve|solver|outcome|listing|common-inputs)\.ts$/, priority: 2 },
  { name: 'reader', test: /\/tables\/read\.ts$/, priority: 1 },
];

const splitInto = (groups: Groups): Rolldown.RolldownOptions => ({ output: { codeSplitting: { groups } } });

export default defineConfig(({ mode }) => {
  const single = mode === 'single';
  const { version } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
  return {
    root: inRoot('web'),
    base: './',
    publicDir: single ? false : 'public',
    logLevel: 'warn',
    define: { VERSION: JSON.stringify(version), SINGLE_FILE: single },
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    resolve: {
      alias: single ? [...alias, { find: './spawn.ts', replacement: inRoot('web/src/app/spawn-inline.ts') }] : alias,
    },
    worker: single ? { format: 'iife' } : { format: 'es', rolldownOptions: splitInto(WORKER_GROUPS) },
    build: {
      outDir: single ? SINGLE : inRoot('dist'),
      emptyOutDir: true,
      target: TARGETS,
      modulePreload: { polyfill: false },
      rolldownOptions: single ? undefined : splitInto(PAGE_GROUPS),
    },
    plugins: [
      markdown(),
      licences(),
      single ? [viteSingleFile(), sealSingleFile()] : [offerSingleFile(), notices(), offline()],
    ],
  };
});
