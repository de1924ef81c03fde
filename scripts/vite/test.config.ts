import { defineConfig } from 'vitest/config';
import { inRoot } from './shared.ts';

export default defineConfig({
  root: inRoot(''),
  test: {
    include: ['tests/**/*.test.ts'],
    // Generous, because no test is about speed.
    testTimeout: 120_000,
    // The built package runs as it is shipped, not through Vite.
    server: { deps: { external: [/\/lib\/[^/]+\.js$/] } },
  },
});
