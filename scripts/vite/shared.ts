import { fileURLToPath } from 'node:url';
import type { Alias } from 'vite';

export const inRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The core, as Emscripten builds it. */
export const alias: Alias[] = [{ find: /^hasten-core\//, replacement: inRoot('build/wasm/') }];
