import { defineConfig } from 'vitest/config';
import { inRoot } from './shared.ts';

export default defineConfig({
  root: inRoot(''),
  test: {
    include: ['tests/**/*.test.ts'],
    // Generous, because no test is about speed.
    testTimeout: 120_000,
    // A test whose loop has nothing to go through must not pass.
    expect: { requireAssertions: true },
    // The built package runs as it is shipped, not through Vite.
    server: { deps: { external: [/\/lib\/[^/]+\.js$/] } },
  },
});
