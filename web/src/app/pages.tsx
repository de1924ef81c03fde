// From a route to its page, with everything that the page needs loaded.
import type { VNode } from 'preact';
import { Refused } from '../../../wasm/refusal.ts';
import { CATALOGUE } from './catalogue.ts';
import { Home } from './Home.tsx';
import { unpackStudy } from './link.ts';
import type { Route } from './routes.ts';
import { atRisk, Session } from './session.ts';
import { listStudies, loadStudy } from './storage.ts';
import { TOOL_IDS, type ToolId } from './study-format.ts';

export interface Page {
  title: string;
  view: VNode;
}

async function savedSession(id: string): Promise<Session | undefined> {
  if (atRisk.has(id)) return atRisk.get(id);
  const saved = await loadStudy(id);
  return saved && new Session(saved.study, { id, revision: saved.revision });
}

/** With nothing asked for, the tool's latest study, or else its first example. */
async function sessionFor(id: ToolId, query: URLSearchParams): Promise<Session> {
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
  if (taught) return new Session(taught);
  if (!query.has('example')) {
    const unsaved = [...atRisk.values()].findLast((session) => session.study.value.tool === id);
    const latest = (await listStudies().catch(() => [])).find((entry) => entry.tool === id);
    const session = unsaved ?? (latest && (await savedSession(latest.id).catch(() => undefined)));
    if (session) return session;
  }
  const { examples } = (await CATALOGUE[id].load()).tool;
  return new Session((examples.find((example) => example.id === query.get('example')) ?? examples[0]).study);
}

async function toolPage(opening: Promise<Session>): Promise<Page> {
  const [session, { ToolPage }] = await Promise.all([opening, import('../tools/ToolPage.tsx')]);
  const { title, load } = CATALOGUE[session.study.value.tool];
  return { title, view: <ToolPage title={title} tool={(await load()).tool} session={session} /> };
}

export async function pageFor({ path: [first, second], query }: Route): Promise<Page> {
  const tool = TOOL_IDS.find((id) => id === first);
  if (tool) return toolPage(sessionFor(tool, query));
  if (first === 'link') return toolPage(unpackStudy(second ?? '').then((study) => new Session(study)));
  if (first === 'lessons') return (await import('../lessons/pages.tsx')).lessonsPage(second, query.has('present'));
  if (first === 'methods') {
    const { Methods } = await import('../methods/Methods.tsx');
    return { title: 'Methods and validation', view: <Methods /> };
  }
  if (first === undefined) return { title: 'Plan and analyse accelerated tests', view: <Home /> };
  throw new Error('There is no such page.');
}
