// Lists the tools. Every folder here that has a listing.ts is one, and its page loads when it is opened. What the tools
// have in common is in shared/: their page, the handling of their data, and their common inputs.
import { damaged } from '../study/format.ts';
import { byTool, type Listing } from './listing.ts';
import type { Tool } from './tool.ts';

const PAGES = byTool(import.meta.glob<Tool>('./*/tool.tsx', { import: 'tool' }));

export const CATALOGUE = [...byTool(import.meta.glob<Listing>('./*/listing.ts', { import: 'listing', eager: true }))]
  .map(([id, listing]) => ({ id, ...listing }))
  .sort((a, b) => b.group.localeCompare(a.group) || a.place - b.place);

export function findListing(id: string | undefined): (Listing & { id: string }) | undefined {
  return CATALOGUE.find((listing) => listing.id === id);
}

export function listingOf(id: string): Listing {
  return findListing(id) ?? damaged('tool', `one of ${[...PAGES.keys()].join(', ')}`);
}

export function loadTool(id: string): Promise<Tool> {
  return PAGES.get(id)?.() ?? damaged('tool', `one of ${[...PAGES.keys()].join(', ')}`);
}
