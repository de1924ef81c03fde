// Installs what a task needs and the machine lacks.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, say, which } from './shell.js';

/** @type {(...names: string[]) => () => boolean} */
const command =
  (...names) =>
  () =>
    which(...names) !== undefined;

/** @type {(name: string) => () => boolean} */
const header = (name) => () =>
  ['/usr/include', '/usr/local/include', '/opt/homebrew/include'].some((folder) => existsSync(join(folder, name)));

/** @type {(present: () => boolean) => () => boolean} */
const onLinux = (present) => () => process.platform !== 'linux' || present();

/** @type {(name: string) => [string, string, () => boolean]} */
const rPackage = (name) => [
  `r-cran-${name}`,
  `R, with its ${name} package`,
  () => spawnSync('Rscript', ['-e', `library(${name})`]).status === 0,
];

/** For each task: the Debian package, what it is called elsewhere, and how to tell that it is there.
 * @type {Record<string, [string, string, () => boolean][]>} */
const NEEDS = {
  build: [
    ['emscripten', 'Emscripten 3.1', command('emcmake')],
    ['cmake', 'CMake 3.20 or later', command('cmake')],
    ['ninja-build', 'Ninja', command('ninja')],
    ['libeigen3-dev', 'Eigen 3.4', header('eigen3/Eigen/Core')],
    ['libboost-math-dev', 'Boost.Math 1.74 or later', header('boost/math/special_functions/beta.hpp')],
    ['nlohmann-json3-dev', 'nlohmann/json 3.11', header('nlohmann/json.hpp')],
  ],
  test: [
    ['g++', 'a C++20 compiler', command('g++', 'c++')],
    ['git', 'Git', command('git')],
    ['catch2', 'Catch2 2.13', header('catch2/catch.hpp')],
    ['clang-format', 'clang-format 14', command('clang-format')],
    ['clang-tidy', 'clang-tidy 14', command('clang-tidy')],
    [
      'chromium',
      'Chromium, on the PATH or named by CHROMIUM',
      () => Boolean(process.env.CHROMIUM ?? which('chromium', 'chromium-browser')),
    ],
    [
      'firefox-esr',
      'Firefox, on the PATH or named by FIREFOX',
      () => Boolean(process.env.FIREFOX ?? which('firefox-esr', 'firefox')),
    ],
    ['webkit2gtk-driver', 'WebKitWebDriver, from WebKitGTK', onLinux(command('WebKitWebDriver'))],
    ['xvfb', 'Xvfb', onLinux(command('Xvfb'))],
    ['poppler-utils', 'pdftotext, from Poppler', command('pdftotext')],
  ],
  bench: ['survival', 'nlme'].map(rPackage),
  references: ['survival', 'nlme', 'jsonlite'].map(rPackage),
};

/** @param {string[]} tasks */
function installSystemPackages(tasks) {
  const missing = tasks.flatMap((task) => NEEDS[task]).filter(([, , present]) => !present());
  if (missing.length === 0) return;
  const isRoot = process.getuid?.() === 0;
  const packages = missing.map(([name]) => name);
  if (!which('apt-get') || !(isRoot || which('sudo'))) {
    console.error(
      `Install these, then run this again:\n${missing.map(([name, what]) => `  ${what} (Debian: ${name})`).join('\n')}`,
    );
    process.exit(1);
  }
  say(`Installing with ${isRoot ? '' : 'sudo '}apt-get: ${packages.join(' ')}`);
  for (const args of [['update'], ['install', '-y', '--no-install-recommends', ...packages]]) {
    const line = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args];
    if (isRoot) run('env', line);
    else run('sudo', ['env', ...line]);
  }
}

function installNodePackages() {
  // A link leads to another checkout's packages, which npm would delete.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const stamp = join(root, 'node_modules/.hasten-lock');
  const lock = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return;
  // When npm itself runs this after an install, the packages are already there.
  if (!(process.env.npm_lifecycle_event === 'prepare' && existsSync(join(root, 'node_modules/vite')))) {
    say('Installing the npm packages');
    run('npm', ['ci', '--ignore-scripts', '--include=dev', '--global=false', '--dry-run=false', `--prefix=${root}`]);
  }
  writeFileSync(stamp, lock);
}

/** @param {string[]} tasks */
export function setUp(...tasks) {
  installSystemPackages(tasks);
  installNodePackages();
}
