// Turns a route into its page, and loads everything that the page needs.
import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Refused } from '../../../wasm/refusal.ts';
import { go, type Route, studyAddress } from '../study/address.ts';
import { OpenStudy } from '../study/open-study.ts';
import { pendingSaves, Session } from '../study/session.ts';
import { freeName, listStudies, loadStudy } from '../study/storage.ts';
import { findListing, listingOf, loadTool } from '../tools/catalogue.ts';
import type { Page } from '../ui/page.ts';
import { expectStudy, expectTool } from '../workers/engine.ts';
import { keepOffline } from './offline.ts';

const ownName = (id: string): Promise<string> => freeName(listingOf(id).label, 1);

// This study is on its way to another tool's page, and takes its history along.
let moving: Session | undefined;

/** Shows a study's page for as long as the study belongs to its tool. An edit, an undo or a redo may move it. */
function InTool({ id, session, children }: { id: string; session: Session; children: VNode }): VNode | null {
  const tool = useComputed(() => session.study.value.tool).value;
  useLayoutEffect(() => {
    if (tool === id) return;
    moving = session;
    go(studyAddress(tool, session.id.value));
  }, [tool]);
  return tool === id ? <OpenStudy.Provider value={session}>{children}</OpenStudy.Provider> : null;
}

async function savedSession(id: string): Promise<Session | undefined> {
  const moved = moving;
  moving = undefined;
  if (moved?.id.value === id) return moved;
  if (pendingSaves.has(id)) return pendingSaves.get(id);
  const saved = await loadStudy(id);
  return saved && new Session(saved.study, { id, revision: saved.revision });
}

/** With nothing asked for, this opens the tool's latest study, or else its first example. */
async function sessionFor(id: string, query: URLSearchParams): Promise<Session> {
  const wanted = query.get('study');
  if (wanted) {
    const session = await savedSession(wanted).catch((fault: unknown) => {
      if (fault instanceof Refused) throw fault;
    });
    if (!session)
      throw new Error(
        'That study is not in this browser. It was deleted, or the address was copied from another computer; to share a study, use Copy link.',
      );
    return session;
  }
  const lesson = query.get('lesson');
  const taught = lesson && (await import('../lessons/pages.tsx')).studyOfLesson(lesson);
  if (taught)
    return Object.assign(new Session(taught), { fromExample: { examples: [taught], name: await ownName(id) } });
  if (query.has('new')) {
    const [{ blank }, name] = await Promise.all([loadTool(id), ownName(id)]);
    return new Session({ tool: id, name, notes: '', inputs: blank, draft: true });
  }
  if (!query.has('example')) {
    const unsaved = [...pendingSaves.values()].findLast((session) => session.study.value.tool === id);
    const latest = (await listStudies().catch(() => [])).find((entry) => entry.tool === id);
    const session = unsaved ?? (latest && (await savedSession(latest.id).catch(() => undefined)));
    if (session) return session;
  }
  const { examples } = await loadTool(id);
  return new Session((examples.find((example) => example.id === query.get('example')) ?? examples[0]).study);
}

async function linkedSession(packed: string): Promise<Session> {
  const { unpackStudy } = await import('../study/link.ts');
  return new Session(await unpackStudy(packed));
}

async function toolPage(opening: Promise<Session>): Promise<Page> {
  const [session, { ToolPage }] = await Promise.all([opening, import('../tools/shared/page/ToolPage.tsx')]);
  const { tool: id, table } = session.study.value;
  expectStudy({ tool: id, readsTable: table !== undefined });
  const { title } = listingOf(id);
  const [tool, name] = await Promise.all([loadTool(id), ownName(id)]);
  session.fromExample ??= { examples: tool.examples.map(({ study }) => study), name };
  const view = (
    <InTool id={id} session={session}>
      <ToolPage title={title} tool={tool} session={session} onAnswered={keepOffline} />
    </InTool>
  );
  return { title, tool: id, view };
}

export async function pageFor({ path: [first, second], query }: Route): Promise<Page> {
  if (findListing(first)) {
    expectTool(first);
    return toolPage(sessionFor(first, query));
  }
  if (first === 'link') return toolPage(linkedSession(second ?? ''));
  if (first === 'lessons') return (await import('../lessons/pages.tsx')).lessonsPage(second, query.has('present'));
  if (first === 'methods') {
    const { Methods } = await import('../methods/Methods.tsx');
    return { title: 'Methods and validation', view: <Methods /> };
  }
  if (first === 'studies') {
    const { Studies } = await import('./Studies.tsx');
    return {
      title: 'Your studies',
      view: (
        <div class="narrow">
          <Studies heading="h1" />
        </div>
      ),
    };
  }
  if (first === undefined) {
    const { Home } = await import('./Home.tsx');
    return { title: 'Plan and analyse accelerated tests', view: <Home /> };
  }
  throw new Error('There is no such page.');
}
