// Starts a worker from its own file. hasten.html uses spawn-inline.ts instead.

export { default } from './worker.ts?worker';
