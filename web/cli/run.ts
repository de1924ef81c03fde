// Runs a file of requests or a saved study for the command line, through the same reader and solvers as the page.
import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { load } from '../../wasm/index.ts';
import { isRecord, isRefusal, messageOf, problemOf, Refused } from '../../wasm/refusal.ts';
import type { Engine, Problem, Request } from '../../wasm/types/index.ts';
import { isStudyFile, readStudy } from '../src/study/format.ts';
import { decodeText } from '../src/tables/cells/decode.ts';
import { limitFileSize, openFile } from '../src/tables/cells/open.ts';
import { readTable } from '../src/tables/read.ts';
import { readChoices } from '../src/tables/roles/choices.ts';
import type { Account, Source } from '../src/tables/types.ts';
import { wantedBy } from '../src/tools/roles.ts';
import { openedSheet } from '../src/tools/shared/data/sheet-settings.ts';
import { solveStudy } from '../src/tools/solve.ts';

export class UsageError extends Error {}

async function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    if (path !== '-') limitFileSize((await stat(path)).size);
    const bytes = path === '-' ? await buffer(process.stdin) : await readFile(path);
    limitFileSize(bytes.length);
    return new Uint8Array(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);
  } catch (fault) {
    throw fault instanceof Refused ? fault : new UsageError(`cannot read ${path}: ${messageOf(fault)}`);
  }
}

/** The request says what to ask, so a data sheet's own settings are passed over. */
async function openData(path: string, bytes: Uint8Array<ArrayBuffer>): Promise<Source> {
  const source = await openFile(path, bytes);
  return openedSheet(source)?.table ?? source;
}

function parseRequests(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch (fault) {
    throw new Refused(
      'invalid-input',
      `The request is not valid JSON: ${fault instanceof Refused ? 'it is not text' : messageOf(fault)}.`,
    );
  }
}

/** Says what the reader took for what. */
function describeFile({ sheet, layout, columns, rows, failures, survivors, timeUnit, notes }: Account): object {
  return { sheet, layout, columns, rows, failures, survivors, timeUnit, notes };
}

/** The page offers a list for each of the reader's questions. A script needs the field's name. */
function forScripts(problem: Problem): Problem {
  const { field, message } = problem;
  return field?.startsWith('columns.')
    ? { ...problem, message: `${message} See ${field.replace(/\.\d+$/, '')}.` }
    : problem;
}

function runWithFile(engine: Engine, { columns, ...request }: Record<string, unknown>, source: Source): object {
  if ('data' in request) throw new Refused('invalid-input', 'Leave this out: --data already gives the data.', 'data');
  // The request's own faults come first. With no data, the engine's only complaint about a sound one is at `data`.
  const probe = engine.run(request as unknown as Request);
  if (!isRefusal(probe) || probe.error.field !== 'data') return probe;
  const reading = readTable(source, wantedBy(request), readChoices(columns));
  if ('error' in reading) return { error: forScripts(reading.error) };
  const result = engine.run({ ...request, data: reading.data } as unknown as Request);
  if (isRefusal(result)) return { error: reading.locate(result.error) };
  return {
    ...result,
    file: describeFile(reading.account),
    warnings: [...reading.account.warnings, ...result.warnings],
  };
}

function runOne(engine: Engine, request: unknown, source: Source | undefined): object {
  try {
    if (isStudyFile(request)) {
      const study = readStudy(request);
      const { answer, account, error } = solveStudy(engine, source ? { ...study, table: source } : study, {
        drawn: false,
        bounds: 'all',
      });
      return error || !answer
        ? { error: error && forScripts(error) }
        : { ...answer.result, ...answer.extras, file: account && describeFile(account), warnings: answer.warnings };
    }
    if (source && isRecord(request)) return runWithFile(engine, request, source);
    if (isRecord(request) && 'columns' in request)
      throw new Refused(
        'invalid-input',
        'Leave this out, or give a file with --data: it names the columns of a file.',
        'columns',
      );
    return engine.run(request as Request);
  } catch (fault) {
    return { error: problemOf(fault) };
  }
}

/** Gives one result for one request, or a list for a list. */
export async function runFile(requestPath: string, dataPath: string | undefined): Promise<object | object[]> {
  let requests: unknown;
  const each = (answer: (request: unknown) => object): object | object[] =>
    Array.isArray(requests) ? requests.map(answer) : answer(requests);
  try {
    requests = parseRequests(await readBytes(requestPath));
    const [source, engine] = await Promise.all([
      dataPath === undefined ? undefined : readBytes(dataPath).then((bytes) => openData(dataPath, bytes)),
      load(),
    ]);
    return each((request) => runOne(engine, request, source));
  } catch (fault) {
    if (!(fault instanceof Refused)) throw fault;
    return each(() => ({ error: fault.problem }));
  }
}
