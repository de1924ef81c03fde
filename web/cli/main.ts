#!/usr/bin/env node
// This is the `hasten` command, which serves the page or runs a file of requests.
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { isRefusal, messageOf } from '../../wasm/refusal.ts';
import { runFile, UsageError } from './run.ts';
import { serve } from './serve.ts';

const USAGE = `Usage:
  hasten [--port N]                       serve the page on 127.0.0.1 and print its address
  hasten run REQUEST.json [--data FILE]   print the result as JSON; "-" reads standard input

REQUEST.json holds a request, a list of requests, or a saved study.
Exit status: 0, or 1 if any result is an error, or 2 for wrong usage.`;

// Browsers keep saved studies by address, so the same port is used whenever it is free.
const USUAL_PORT = 8617;

async function servePage(port: string | undefined): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
    throw new UsageError(`--port must be from 0 to 65535, but is ${port}`);
  const folder = join(dirname(fileURLToPath(import.meta.url)), '../dist');
  const { address } = await serve(folder, Number(port ?? USUAL_PORT)).catch((fault: unknown) => {
    if (port !== undefined) throw new UsageError(`cannot serve on port ${port}: ${messageOf(fault)}`);
    console.error(`Port ${USUAL_PORT} is taken. Studies saved there will not show at another address.`);
    return serve(folder, 0);
  });
  console.log(`Hasten is at ${address}`);
}

function readArguments(): {
  values: { data?: string; port?: string; help?: boolean; version?: boolean };
  positionals: string[];
} {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        data: { type: 'string' },
        port: { type: 'string' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean' },
      },
    });
  } catch (fault) {
    throw new UsageError(messageOf(fault));
  }
}

async function main(): Promise<void> {
  const { values, positionals } = readArguments();
  if (values.help || values.version) return console.log(values.help ? USAGE : version);
  if (positionals.length === 0 && values.data === undefined) return servePage(values.port);
  if (positionals[0] !== 'run' || positionals.length !== 2 || values.port !== undefined)
    throw new UsageError('expected no arguments, or "run" and one request file');
  if (positionals[1] === '-' && values.data === '-')
    throw new UsageError('standard input can hold the request or the data, not both');
  const results = await runFile(positionals[1], values.data);
  console.log(JSON.stringify(results, null, 2));
  if ([results].flat().some(isRefusal)) process.exitCode = 1;
}

main().catch((fault: unknown) => {
  if (!(fault instanceof UsageError)) throw fault;
  console.error(`hasten: ${fault.message}\n\n${USAGE}`);
  process.exitCode = 2;
});
