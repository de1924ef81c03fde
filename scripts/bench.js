// Times the wasm engine beside R, and the page in Chromium. docs/performance.md gives the method.
import { setUp } from './setup.js';
import { run } from './shell.js';

setUp('build', 'test', 'bench');
run('node', ['scripts/build.js']);
run('node', ['tests/bench/engine.js']);
run('node', ['tests/bench/page.js']);
