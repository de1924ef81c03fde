// A tool's solve.ts is given a Solver, with which it reads the form and the table and runs the engine, and gives back
// an Answer. It runs in a worker and on the command line, so it may use no DOM.
import { accepted, isRefusal, problemOf, Refused, refused } from '../../../wasm/refusal.ts';
import type { Answered, Engine, Problem, Request, Result } from '../../../wasm/types/index.ts';
import type { Study } from '../study/format.ts';
import { Form } from '../study/typed.ts';
import type { Reading, readTable } from '../tables/read.ts';
import type { Account, Source, Wanted } from '../tables/types.ts';
import { wantedBy } from './roles.ts';

export interface Answer {
  /** This is the engine's result for the tool's main request. */
  result: Answered;
  /** The command line prints these further results beside it. */
  extras?: object;
  /** A fault in a side calculation leaves the main answer standing. */
  aside?: Problem;
  /** Its bounds stand in for slower ones. */
  provisional?: boolean;
  /**
   * A provisional plan says here what waits for its simulation: the warnings with these codes, and if it is `withheld`,
   * the plan itself. Such an answer has only checked the inputs, and is never shown.
   */
  simulation?: { withheld: boolean; lateWarnings: string[] };
}

export interface Effort {
  /** If so, curves are wanted. */
  drawn: boolean;
  /** This says which of the slow bounds to wait for: none, the sentence's, or all. A plan is simulated unless none. */
  bounds: 'none' | 'lead' | 'all';
  /** These fields are added to the request that takes the table. */
  also?: object;
  /** If so, the account comes with the data that were read. */
  records?: boolean;
}

// Reading a million rows takes seconds, so a change of any other input must not do it again.
let lastRead: { source: Source; key: string; reading: Reading } | undefined;

type WithoutData<R> = R extends { data: unknown } ? Omit<R, 'data'> : never;

export class Solver {
  readonly form: Form;
  readonly drawn: boolean;
  readonly effort: Effort;
  account?: Account;
  private readonly engine: Engine;
  private readonly study: Study;
  private readonly reader?: typeof readTable;

  /** Only a study that has a table needs the `reader`. */
  constructor(engine: Engine, study: Study, effort: Effort, reader?: typeof readTable) {
    this.reader = reader;
    this.engine = engine;
    this.study = study;
    this.effort = effort;
    this.drawn = effort.drawn;
    this.form = new Form(study.inputs);
  }

  run<R extends Request>(request: R): Result<R> {
    return accepted(this.engine.run(request));
  }

  /** Reads the study's table for a request, which need only say what it wants of a file. */
  read(request: Record<string, unknown>): Reading {
    const { table: source, columns = {} } = this.study;
    if (!source || !this.reader)
      throw new Refused(
        'invalid-input',
        'There are no data yet. Choose a file, paste a table, or type into the worksheet.',
        'data',
      );
    // A study from before ages at entry were read must keep its answer. A new one is proposed the column as its choice.
    const wanted: Wanted = { ...wantedBy(request), onlyChosen: ['entry'] };
    const key = JSON.stringify([wanted, columns]);
    if (lastRead?.key !== key || lastRead.source !== source) {
      lastRead = undefined;
      lastRead = { source, key, reading: this.reader(source, wanted, columns) };
    }
    const { reading } = lastRead;
    this.account =
      this.effort.records && 'data' in reading ? { ...reading.account, data: reading.data } : reading.account;
    return reading;
  }

  /** Reads the table ahead of the other inputs, so that it is accounted for, and its questions asked, while they are blank. */
  readFirst(request: Record<string, unknown>): Reading {
    const reading = this.read(request);
    if ('error' in reading) throw refused(reading.error);
    return reading;
  }

  /** Runs a request on the study's table, or on a `reading` that the tool has made from it. */
  fit<R extends WithoutData<Request>>(
    request: R,
    reading = this.read(request),
  ): Result<Extract<Request, { tool: R['tool'] }>> {
    if ('error' in reading) throw refused(reading.error);
    const result = this.engine.run({ ...request, ...this.effort.also, data: reading.data } as unknown as Extract<
      Request,
      { tool: R['tool'] }
    >);
    if (isRefusal(result)) throw refused(reading.locate(result.error));
    return result;
  }

  /** Solves with a side calculation, or without it if the fault lies in a field under `path`. */
  withAside<T>(path: string, solve: (include: boolean) => T): { result: T; aside?: Problem } {
    try {
      return { result: solve(true) };
    } catch (fault) {
      const aside = problemOf(fault);
      if (!aside.field?.startsWith(path)) throw fault;
      return { result: solve(false), aside };
    }
  }
}
