// Draws one chart to a task, those on screen first, so that a keystroke never waits behind a page of them.
import type { draw } from './draw.ts';

type Job = (paint: typeof draw) => void;

// A chart off screen waits for a pause in the typing.
const PAUSE_MS = 200;

const jobs = new Map<Element, Job>();
let paint: typeof draw | undefined;
let loading: Promise<void> | undefined;
let scheduled = false;
let lastAsked = 0;

function onScreen(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < window.innerHeight;
}

function runJob(element: Element): void {
  const job = jobs.get(element);
  jobs.delete(element);
  if (paint && element.isConnected) job?.(paint);
}

function schedule(delay: number): void {
  if (!scheduled) setTimeout(next, delay);
  scheduled = true;
}

function next(): void {
  scheduled = false;
  const waiting = [...jobs.keys()];
  const element = waiting.find(onScreen) ?? (performance.now() - lastAsked > PAUSE_MS ? waiting[0] : undefined);
  if (jobs.size > (element ? 1 : 0)) schedule(element ? 0 : 30);
  if (element) runJob(element);
}

export function queueDrawing(element: Element, job: Job): () => void {
  jobs.set(element, job);
  lastAsked = performance.now();
  loading ??= import('./draw.ts').then((module) => {
    paint = module.draw;
    window.addEventListener('beforeprint', () => [...jobs.keys()].forEach(runJob));
  });
  loading.then(() => schedule(0));
  return () => jobs.delete(element);
}
