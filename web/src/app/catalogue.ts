import type { Tool } from '../tools/tool.ts';
import type { ToolId } from './study-format.ts';

export interface Listing {
  group: 'Plan' | 'Analyse';
  title: string;
  question: string;
  load(): Promise<{ tool: Tool }>;
}

export const CATALOGUE: Record<ToolId, Listing> = {
  plan: {
    group: 'Plan',
    title: 'Plan an accelerated test',
    question: 'Which stress levels, how many units at each, and how precise will the life be?',
    load: () => import('../tools/plan/tool.tsx'),
  },
  acceptance: {
    group: 'Plan',
    title: 'Shorten an acceptance test',
    question: 'If I stop sooner, what limit keeps the risk the same?',
    load: () => import('../tools/acceptance/tool.tsx'),
  },
  pairs: {
    group: 'Plan',
    title: 'Split a test of redundant pairs',
    question: 'How many two-component systems should run at each condition?',
    load: () => import('../tools/pairs/tool.tsx'),
  },
  life: {
    group: 'Analyse',
    title: 'Analyse failure times',
    question: 'What life do my failures and survivors show at use conditions?',
    load: () => import('../tools/life/tool.tsx'),
  },
  degradation: {
    group: 'Analyse',
    title: 'Analyse degradation readings',
    question: 'Nothing has failed yet. When will it cross the limit?',
    load: () => import('../tools/degradation/tool.tsx'),
  },
};
