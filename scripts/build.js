// Sets up, then builds the core, the package (lib/) and the page (dist/). Only what is out of date is built again.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setUp } from './setup.js';
import { root, run, say } from './shell.js';

/** @param {string[]} paths */
function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const path of paths.map((each) => join(root, each))) {
    const files = statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true, encoding: 'utf8' })
          .sort()
          .map((name) => join(path, name))
      : [path];
    for (const file of files) if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

function buildCore() {
  say('Building the core');
  if (!existsSync(join(root, 'build/wasm/build.ninja')))
    run('emcmake', ['cmake', '-S', '.', '-B', 'build/wasm', '-G', 'Ninja']);
  run('cmake', ['--build', 'build/wasm', '--parallel', String(availableParallelism())]);
}

function bundle() {
  const stamp = join(root, 'build/bundled');
  const sources = fingerprint([
    'web',
    'wasm',
    'docs/methods',
    'validation',
    'scripts/vite',
    'package.json',
    'package-lock.json',
    ...['lives.js', 'lives.wasm', 'others.js', 'others.wasm'].map((name) => `build/wasm/${name}`),
  ]);
  const built = ['dist/index.html', 'lib/hasten.js', 'build/bundled'].every((path) => existsSync(join(root, path)));
  if (built && readFileSync(stamp, 'utf8') === sources) return;
  say('Bundling the package and the page');
  run('vite', ['build', '--config', 'scripts/vite/package.config.ts']);
  chmodSync(join(root, 'lib/hasten.js'), 0o755);
  run('tsc', ['--project', 'wasm/tsconfig.json']);
  run('vite', ['build', '--config', 'scripts/vite/page.config.ts', '--mode', 'single']);
  run('vite', ['build', '--config', 'scripts/vite/page.config.ts']);
  writeFileSync(stamp, sources);
}

setUp('build');
buildCore();
bundle();
