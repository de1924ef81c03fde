// Draws the navigation bar. The tools sit under two menus, so that it stays one line however many there are.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { CATALOGUE } from '../tools/catalogue.ts';

const LINKS = [
  ['lessons', 'Lessons'],
  ['methods', 'Methods'],
  ['studies', 'Studies'],
];

export function Navigation({ current }: { current?: string }): VNode {
  const [open, setOpen] = useState('');
  useEffect(() => {
    const listeners = new AbortController();
    const options = { signal: listeners.signal };
    const leave = ({ target }: Event): void => {
      if (!(target instanceof Element && target.closest('.menu'))) setOpen('');
    };
    window.addEventListener('pointerdown', leave, options);
    window.addEventListener('focusin', leave, options);
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && setOpen(''), options);
    return () => listeners.abort();
  }, []);
  const here = (id: string): 'page' | undefined => (id === current ? 'page' : undefined);

  return (
    <nav aria-label="Tools">
      {['Plan', 'Analyse'].map((group) => {
        const tools = CATALOGUE.filter((listing) => listing.group === group);
        return (
          <div key={group} class="menu">
            <button
              type="button"
              aria-expanded={open === group}
              aria-current={tools.some(({ id }) => id === current) || undefined}
              onClick={() => setOpen(open === group ? '' : group)}
            >
              {group}
            </button>
            {open === group && (
              <ul>
                {tools.map(({ id, title, question }) => (
                  <li key={id}>
                    <a href={`#/${id}`} aria-current={here(id)} onClick={() => setOpen('')}>
                      <strong>{title}</strong>
                      <span>{question}</span>
                    </a>
                  </li>
                ))}
              </ul>
            )}
          </div>
        );
      })}
      {LINKS.map(([id, label]) => (
        <a key={id} href={`#/${id}`} aria-current={here(id)}>
          {label}
        </a>
      ))}
    </nav>
  );
}
