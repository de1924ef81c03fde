// Holds the direction of the core's includes, as Biome does that of the page's imports.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.js';

/** Every other folder plans a test, and may use the analyses to judge it. @type {Record<string, number>} */
const HEIGHTS = { numerics: 0, model: 1, life: 2, degradation: 2, requests: 4 };
const PLANNER = 3;

/**
 * The includes that run upwards, or between two folders of one height.
 * @param {string[]} files
 * @returns {string[]}
 */
export function includesAgainstLayout(files) {
  return files.flatMap((file) => {
    const [top, own] = file.split('/');
    if (top !== 'core') return [];
    return [...readFileSync(join(root, file), 'utf8').matchAll(/^#include "(\w+)\/.*"/gm)]
      .filter(([, folder]) => folder !== own && (HEIGHTS[folder] ?? PLANNER) >= (HEIGHTS[own] ?? PLANNER))
      .map(([line]) => `${file}: ${line}`);
  });
}
