// Everything that CI runs, or one part of it: npm test -- [lint | core | engine | page] [FILTER]
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { setUp } from './setup.js';
import { run, say } from './shell.js';

const cores = String(availableParallelism());
const [part, ...filter] = process.argv.slice(2).filter((word) => word !== '--sanitize');

/** @type {(folder: string, options: string[]) => void} */
function testNatively(folder, options) {
  run('cmake', ['-S', '.', '-B', folder, '-G', 'Ninja', ...options]);
  run('cmake', ['--build', folder, '--parallel', cores]);
  const only = filter.flatMap((pattern) => ['-R', pattern]);
  run('ctest', ['--test-dir', folder, '--parallel', cores, '--output-on-failure', '--no-tests=error', ...only]);
}

function tidyBindings() {
  const emscriptenFlags = execFileSync('em++', ['--cflags'], { encoding: 'utf8' }).trim().split(/\s+/);
  run('clang-tidy', [
    '--quiet',
    ...['bindings', 'elsewhere', 'short_copies'].map((name) => `wasm/${name}.cpp`),
    '--',
    ...emscriptenFlags,
    '-std=c++20',
    '-fwasm-exceptions',
    '-Icore',
    '-isystem',
    'build/wasm/libraries',
  ]);
}

const PARTS = {
  lint() {
    say('clang-format, Biome, the layout, the types and the oldest browsers');
    run('node', ['scripts/format.js', '--check']);
    run('tsc', []);
    run('tsc', ['--project', 'web/tsconfig.sw.json']);
    run('node', ['scripts/browsers/check.js']);
  },
  core() {
    if (part && !process.argv.includes('--sanitize')) return testNatively('build/native', []);
    say('clang-tidy, and Catch2 under the address and undefined-behaviour sanitizers');
    testNatively('build/checked', ['-DHASTEN_TIDY=ON', '-DHASTEN_SANITIZE=ON']);
    run('node', ['scripts/build.js']);
    tidyBindings();
  },
  engine() {
    run('node', ['scripts/build.js']);
    say('The engine, the file reader and the package');
    run('vitest', ['run', '--config', 'scripts/vite/test.config.ts', ...filter]);
  },
  page() {
    run('node', ['scripts/build.js']);
    say('The page');
    run('playwright', ['test', ...filter]);
  },
};

const chosen = Object.entries(PARTS).filter(([name]) => !part || name === part);
if (chosen.length === 0) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
setUp('build', 'test');
for (const [, test] of chosen) test();
