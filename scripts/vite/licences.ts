import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import { inRoot } from './shared.ts';

interface Licence {
  name: string;
  licence: string;
  text: string;
}

const BUNDLED = [
  'preact',
  '@preact/signals',
  '@observablehq/plot',
  'comlink',
  'idb-keyval',
  'numfmt',
  'fflate',
  'saxen',
  'write-excel-file',
  'docx',
];
// Needed only by those packages' command lines, or for their types.
const LEFT_OUT = ['commander', 'iconv-lite', 'rw', '@types/node'];

const MIT = readFileSync(inRoot('node_modules/preact/LICENSE'), 'utf8').replace(
  /^[\s\S]*?(?=Permission is hereby)/,
  '',
);

// No manifest lists these: they are compiled into the core, or copied into a package's own bundle.
const COMPILED: Licence[] = [
  {
    name: 'Eigen',
    licence: 'MPL-2.0',
    text: 'Used unmodified, under the Mozilla Public License 2.0 (mozilla.org/MPL/2.0). Its source is at eigen.tuxfamily.org.',
  },
  {
    name: 'Boost.Math',
    licence: 'BSL-1.0',
    text: 'Used under the Boost Software License 1.0 (boost.org/LICENSE_1_0.txt).',
  },
  { name: 'nlohmann/json', licence: 'MIT', text: `Copyright (c) 2013-2022 Niels Lohmann\n\n${MIT}` },
  {
    name: 'Emscripten and musl',
    licence: 'MIT',
    text: `Copyright (c) the Emscripten authors; Rich Felker and the musl contributors\n\n${MIT}`,
  },
  {
    name: 'LLVM libc++',
    licence: 'Apache-2.0 WITH LLVM-exception',
    text: 'Used under the Apache License 2.0 with LLVM Exceptions (llvm.org/LICENSE.txt).',
  },
  {
    name: 'events and stream-browserify, within docx',
    licence: 'MIT',
    text: `Copyright Joyent, Inc. and other Node contributors\nCopyright (c) James Halliday\n\n${MIT}`,
  },
];

function collect(name: string, found: Map<string, Licence>, parent?: string): void {
  const nested = `${parent}/node_modules/${name}`;
  const folder = parent && existsSync(nested) ? nested : inRoot(`node_modules/${name}`);
  if (found.has(name) || LEFT_OUT.includes(name) || !existsSync(folder)) return;
  const manifest: { license: string; dependencies?: object } = JSON.parse(
    readFileSync(`${folder}/package.json`, 'utf8'),
  );
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  found.set(name, {
    name,
    licence: manifest.license,
    text: file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : manifest.license,
  });
  for (const dependency of Object.keys(manifest.dependencies ?? {})) collect(dependency, found, folder);
}

function allLicences(): Licence[] {
  const found = new Map<string, Licence>();
  for (const name of BUNDLED) collect(name, found);
  return [...COMPILED, ...[...found.values()].sort((a, b) => a.name.localeCompare(b.name))];
}

/** The module `hasten-licences`: the licence of everything that the page bundles. */
export function licences(): Plugin {
  return {
    name: 'licences',
    resolveId: (id) => (id === 'hasten-licences' ? `\0${id}` : undefined),
    load: (id) => (id === '\0hasten-licences' ? `export default ${JSON.stringify(allLicences())};` : undefined),
  };
}

/** The same list as a file, beside what is built. */
export function notices(): Plugin {
  return {
    name: 'notices',
    generateBundle() {
      const entries = allLicences().map(({ name, licence, text }) => `${name} (${licence})\n\n${text}\n`);
      const source = ['The Hasten package and page include the following works.\n', ...entries].join(
        `\n${'-'.repeat(80)}\n\n`,
      );
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
    },
  };
}
