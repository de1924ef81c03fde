// This is the page's entry. It starts the engine, and then the app, if the browser can run them.
import { render } from 'preact';
import { guardUnsavedWork } from '../study/session.ts';
import { setWorkerScript, whenUnsupported } from '../workers/engine.ts';
import { App } from './App.tsx';
import EngineWorker from './spawn.ts';
import { announceStorage } from './storage-notices.ts';
import { followTranslation } from './translation.ts';
import '../styles/index.css';

const root = document.getElementById('app') ?? document.body;

/** index.html holds the message, so that it also shows in a browser too old to parse this script. */
function showUnsupported(): void {
  render(null, root);
  document.getElementById('unsupported')?.classList.add('shown');
}

if (typeof WebAssembly === 'object') {
  document.documentElement.classList.add('started');
  whenUnsupported(showUnsupported);
  setWorkerScript(EngineWorker);
  announceStorage();
  // Folded text belongs in a report.
  window.addEventListener('beforeprint', () => {
    for (const details of document.querySelectorAll<HTMLDetailsElement>('details.printed:not([open])')) {
      details.open = true;
      window.addEventListener('afterprint', () => details.removeAttribute('open'), { once: true });
    }
  });
  guardUnsavedWork().then(() => {
    if (document.querySelector('#unsupported.shown')) return;
    render(<App />, root);
    followTranslation(root);
  });
} else showUnsupported();
