// A page is what the app's shell shows for one route.
import type { VNode } from 'preact';

export interface Page {
  title: string;
  /** The tool that it shows, if any. */
  tool?: string;
  view: VNode;
}
