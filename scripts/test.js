// Everything that CI runs. The sanitizers run only there, or with --sanitize, since they take a second native build.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { setUp } from './setup.js';
import { run, say } from './shell.js';

const cores = String(availableParallelism());

/** @type {(folder: string, option: string) => void} */
function testNatively(folder, option) {
  run('cmake', ['-S', '.', '-B', folder, '-G', 'Ninja', `-D${option}=ON`]);
  run('cmake', ['--build', folder, '--parallel', cores]);
  run('ctest', ['--test-dir', folder, '--parallel', cores, '--output-on-failure', '--no-tests=error']);
}

setUp('build', 'test');

say('clang-format and Biome');
run('node', ['scripts/format.js', '--check']);

say('Types');
run('tsc', []);
run('tsc', ['--project', 'web/tsconfig.sw.json']);

say('clang-tidy and Catch2');
testNatively('build/native', 'HASTEN_TIDY');
if (process.env.CI || process.argv.includes('--sanitize')) {
  say('Catch2 under the address and undefined-behaviour sanitizers');
  testNatively('build/sanitize', 'HASTEN_SANITIZE');
}

run('node', ['scripts/build.js']);
say('clang-tidy on the bindings');
const emscriptenFlags = execFileSync('em++', ['--cflags'], { encoding: 'utf8' }).trim().split(/\s+/);
run('clang-tidy', [
  '--quiet',
  'wasm/bindings.cpp',
  '--',
  ...emscriptenFlags,
  '-std=c++20',
  '-fwasm-exceptions',
  '-Icore',
  '-isystem',
  'build/wasm/libraries',
]);

say('The engine, the file reader and the package');
run('vitest', ['run', '--config', 'scripts/vite/test.config.ts']);

say('The page');
run('playwright', ['test']);
