// Runs the seeded fuzz tests for longer, from a fresh seed: npm run fuzz -- [SECONDS FOR EACH PARSER] [SEED]
import { run, say } from './shell.js';

const [seconds = '180', seed = String(Date.now() % 1e9)] = process.argv.slice(2);
run('node', ['scripts/build.js']);
say(`Fuzzing each parser for ${seconds} s from seed ${seed}`);
run('vitest', ['run', '--config', 'scripts/vite/test.config.ts', '--testTimeout', '0', 'tests/fuzz'], {
  FUZZ_SECONDS: seconds,
  FUZZ_SEED: seed,
});
