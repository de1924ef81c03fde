// Keeps workers behind a queue. They are started when needed, and replaced when they crash. A calculation cannot be
// interrupted, so a worker whose job goes stale is stopped.

export interface PooledWorker<Api> {
  api: Api;
  /** This rejects if the worker crashes, and never resolves. */
  crashed: Promise<never>;
  stop(): void;
}

export class Cancelled extends Error {}

// A stale job that ends within this time is allowed to finish, which is cheaper than a new worker.
const GRACE_MS = 60;

export class Pool<Api> {
  readonly size: number;
  private readonly spawn: () => Promise<PooledWorker<Api>>;
  private readonly idle: PooledWorker<Api>[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly watchers: (() => void)[] = [];
  private busy = 0;

  constructor(size: number, spawn: () => Promise<PooledWorker<Api>>) {
    this.size = size;
    this.spawn = spawn;
  }

  /** Rejects with Cancelled if the signal stops the job. A job whose worker crashes is tried once more on a new one. */
  async run<T>(job: (api: Api) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (this.busy < this.size) this.busy++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await this.attempt(job, signal).catch((fault: unknown) => {
        if (fault instanceof Cancelled) throw fault;
        return this.attempt(job, signal);
      });
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else if (--this.busy === 0) for (const tell of this.watchers.splice(0)) tell();
    }
  }

  async whenIdle(): Promise<void> {
    if (this.busy > 0) await new Promise<void>((resolve) => this.watchers.push(resolve));
  }

  private async take(): Promise<PooledWorker<Api>> {
    const waiting = this.idle.pop();
    if (waiting) return waiting;
    const worker = await this.spawn();
    worker.crashed.catch(() => {
      if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
    });
    return worker;
  }

  private async attempt<T>(job: (api: Api) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (signal?.aborted) throw new Cancelled();
    const worker = await this.take();
    if (signal?.aborted) {
      this.idle.push(worker);
      throw new Cancelled();
    }
    let timer: ReturnType<typeof setTimeout> | undefined;
    let onAbort = (): void => {};
    try {
      const result = await new Promise<T>((resolve, reject) => {
        onAbort = () => {
          timer = setTimeout(() => reject(new Cancelled()), GRACE_MS);
        };
        signal?.addEventListener('abort', onAbort);
        this.onCrash(worker, reject);
        job(worker.api).then(resolve, reject);
      });
      this.idle.push(worker);
      return result;
    } catch (fault) {
      worker.stop();
      throw fault;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    }
  }

  // This holds the way to reject each worker's current job. A worker has one crash listener, not one for each job,
  // since a promise keeps its listeners, and with them their results.
  private readonly rejectJob = new WeakMap<PooledWorker<Api>, (fault: unknown) => void>();

  private onCrash(worker: PooledWorker<Api>, reject: (fault: unknown) => void): void {
    if (!this.rejectJob.has(worker)) worker.crashed.catch((fault: unknown) => this.rejectJob.get(worker)?.(fault));
    this.rejectJob.set(worker, reject);
  }
}
