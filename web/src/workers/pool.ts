// Workers behind a queue: started when needed, stopped when their work goes stale, replaced when they die.

export interface Hand<Api> {
  api: Api;
  /** Rejects if the worker dies. */
  death: Promise<never>;
  stop(): void;
}

export class Cancelled extends Error {}

// A stale job that ends within this time is let finish, which is cheaper than a new worker.
const GRACE_MS = 60;

export class Pool<Api> {
  readonly size: number;
  private readonly hire: () => Promise<Hand<Api>>;
  private readonly idle: Hand<Api>[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly watchers: (() => void)[] = [];
  private busy = 0;

  constructor(size: number, hire: () => Promise<Hand<Api>>) {
    this.size = size;
    this.hire = hire;
  }

  /** Rejects with Cancelled if the signal stops the job. A job whose worker dies is tried once more on a new one. */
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

  private async take(): Promise<Hand<Api>> {
    const waiting = this.idle.pop();
    if (waiting) return waiting;
    const hand = await this.hire();
    hand.death.catch(() => {
      if (this.idle.includes(hand)) this.idle.splice(this.idle.indexOf(hand), 1);
    });
    return hand;
  }

  private async attempt<T>(job: (api: Api) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (signal?.aborted) throw new Cancelled();
    const hand = await this.take();
    if (signal?.aborted) {
      this.idle.push(hand);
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
        this.onDeath(hand, reject);
        job(hand.api).then(resolve, reject);
      });
      this.idle.push(hand);
      return result;
    } catch (fault) {
      hand.stop();
      throw fault;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    }
  }

  // One listener for each worker, not each job: a promise keeps its listeners, and with them their results.
  private readonly mourners = new WeakMap<Hand<Api>, (fault: unknown) => void>();

  private onDeath(hand: Hand<Api>, reject: (fault: unknown) => void): void {
    if (!this.mourners.has(hand)) hand.death.catch((fault: unknown) => this.mourners.get(hand)?.(fault));
    this.mourners.set(hand, reject);
  }
}
