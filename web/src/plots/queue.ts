// Draws the charts on screen together, before the next paint, and the rest one to a task once the typing has paused.
import type { draw } from './draw.ts';

type Job = (paint: typeof draw) => void;

// A chart off screen waits for a pause in the typing.
const PAUSE_MS = 200;
// A gap of about two frames between those charts lets the page answer a key.
const BETWEEN_MS = 30;

const jobs = new Map<Element, Job>();
let paint: typeof draw | undefined;
let loading: Promise<void> | undefined;
let flushing = false;
let timer: ReturnType<typeof setTimeout> | undefined;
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

function drawOnScreen(): void {
  flushing = false;
  // All are measured before any is drawn, since each drawing would force another layout.
  [...jobs.keys()].filter(onScreen).forEach(runJob);
  clearTimeout(timer);
  if (jobs.size > 0) timer = setTimeout(drawRest, BETWEEN_MS);
}

function drawRest(): void {
  const [first] = jobs.keys();
  if (first && performance.now() - lastAsked > PAUSE_MS) runJob(first);
  drawOnScreen();
}

export function queueDrawing(element: Element, job: Job): () => void {
  jobs.set(element, job);
  lastAsked = performance.now();
  loading ??= import('./draw.ts').then((module) => {
    paint = module.draw;
    window.addEventListener('beforeprint', () => [...jobs.keys()].forEach(runJob));
  });
  if (!flushing) loading.then(drawOnScreen);
  flushing = true;
  return () => jobs.delete(element);
}
