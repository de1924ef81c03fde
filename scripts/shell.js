import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const path = [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);

/**
 * Runs a command in the checkout, and ends this process if it fails. Its output goes to standard error when npm is
 * packing, whose own output is the name of the tarball.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env = {}) {
  const out = process.env.npm_lifecycle_event === 'prepare' ? 2 : 1;
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: [0, out, 2],
    env: { ...process.env, PATH: path, ...env },
  });
  if (status === 0) return;
  console.error(`Failed: ${command} ${args.slice(0, 8).join(' ')}${error ? ` (${error.message})` : ''}`);
  process.exit(status || 1);
}

/**
 * The full path of the first of these commands that is on the PATH.
 * @param {string[]} commands
 * @returns {string | undefined}
 */
export function which(...commands) {
  return commands.flatMap((command) => path.split(delimiter).map((folder) => join(folder, command))).find(existsSync);
}

/** @param {string} message */
export function say(message) {
  console.error(`\n== ${message}`);
}
