// Lets any part of a tool's page reach the study that it shows. A lesson has none.
import { createContext } from 'preact';
import type { Session } from './session.ts';

export const OpenStudy = createContext<Session | undefined>(undefined);
