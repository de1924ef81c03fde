import licences from 'hasten-licences';
import type { VNode } from 'preact';

import { Prose } from '../ui/Prose.tsx';
import { Validation } from './Validation.tsx';

export function Methods(): VNode {
  return (
    <div class="narrow">
      <div class="card-head unprinted">
        <h1>Methods and validation</h1>
        <button type="button" onClick={() => window.print()}>
          Print report
        </button>
      </div>
      <div class="report">
        <p class="help">
          Hasten {VERSION} · {new Date().toLocaleDateString(undefined, { dateStyle: 'long' })} · {navigator.userAgent}
        </p>
        <h1>Methods and validation</h1>
      </div>
      <Validation />
      <h2>Methods</h2>
      {[
        'life-model',
        'wider-models',
        'calibrated-bounds',
        'forecasts',
        'planning',
        'planning-readings',
        'demonstration',
        'exact-intervals',
        'degradation',
        'acceptance',
        'pairs',
        'glossary',
        'sources',
      ].map((name) => (
        <div key={name} class="card long">
          <Prose name={name} />
        </div>
      ))}
      <h2>Licences of what is bundled</h2>
      <div class="card long licence">
        {licences.map(({ name, licence, text }) => (
          <details key={name}>
            <summary>
              {name} ({licence})
            </summary>
            <pre>{text}</pre>
          </details>
        ))}
      </div>
    </div>
  );
}
