// Draws the shell around every page, and shows the page that the address names.
import { Fragment, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../wasm/refusal.ts';
import { route } from '../study/address.ts';
import { findListing } from '../tools/catalogue.ts';
import { download } from '../ui/download.ts';
import { Notices, notify } from '../ui/notices.tsx';
import type { Page } from '../ui/page.ts';
import { Navigation } from './Navigation.tsx';
import { keepOffline, readyOffline } from './offline.ts';
import { acceptData } from './open-file.ts';
import { pageFor } from './pages.tsx';

const CACHE_DELAY_MS = 1000;

function faultPage(fault: unknown): Page {
  const view = (
    <div class="narrow">
      <h1>This could not be opened</h1>
      <p role="alert">{messageOf(fault)}</p>
      <p>
        Your saved studies are untouched. <a href="#/">Go to the home page</a>.
      </p>
    </div>
  );
  return { title: 'Not opened', view };
}

export function App(): VNode {
  const [shown, setShown] = useState<Page & { visit: number }>();
  const main = useRef<HTMLElement>(null);
  const { visit, path } = route.value;

  useEffect(() => {
    pageFor(route.value)
      .catch(faultPage)
      .then((page) => route.value.visit === visit && setShown({ ...page, visit }));
  }, [visit]);
  useEffect(() => {
    // A tool starts the cache at its first answer. Any other page waits a moment, in case a tool is opened at once.
    const timer = setTimeout(keepOffline, CACHE_DELAY_MS * (findListing(path[0]) ? 20 : 1));
    return () => clearTimeout(timer);
  }, [visit]);
  useLayoutEffect(() => acceptData(shown?.tool), [shown?.tool]);
  useEffect(() => {
    if (!shown) return;
    document.title = `${shown.title} · Hasten`;
    if (shown.visit === 1) return;
    // As after loading a page, the top is in view and the keyboard's place is at its start.
    main.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [shown]);

  return (
    <>
      <header class="masthead">
        <button type="button" class="skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <a class="brand" href="#/">
          <svg viewBox="0 0 32 32" width="26" height="26" aria-hidden="true">
            <rect width="32" height="32" rx="7" fill="var(--accent)" />
            <path d="M7 8l18 16" stroke="var(--surface)" stroke-width="2.200" stroke-linecap="round" />
            <circle cx="17" cy="17" r="3" fill="var(--surface)" />
            <circle cx="24.500" cy="23.600" r="3" fill="var(--surface)" />
          </svg>
          Hasten
        </a>
        <Navigation current={shown?.tool ?? path[0]} />
      </header>
      <main ref={main} tabIndex={-1}>
        <Fragment key={shown?.visit}>{shown?.view}</Fragment>
      </main>
      {shown && (
        <footer>
          <p>
            Hasten {VERSION}. Everything is computed on this device, and nothing leaves it.
            {readyOffline.value && ' Ready to work offline.'}
          </p>
          {!SINGLE_FILE && (
            <a href="hasten.html" onClick={saveSingleFile}>
              Download Hasten as one file
            </a>
          )}
        </footer>
      )}
      <Notices />
    </>
  );
}

/** The page fetches the file itself, since a plain download link would bypass the offline cache. */
async function saveSingleFile(event: Event): Promise<void> {
  event.preventDefault();
  const response = await fetch('hasten.html').catch(() => undefined);
  if (response?.ok) download('hasten.html', await response.blob());
  else
    notify({
      topic: 'download',
      tone: 'fault',
      text: 'The single file could not be fetched. Try again when the server can be reached.',
    });
}
