// A listing is the little that the app knows of a tool before its page is loaded.

/** How a tool is offered, on the home page and in the navigation. */
export interface Listing {
  group: 'Plan' | 'Analyse';
  /** This is its place within the group. */
  place: number;
  title: string;
  /** This is the title in a word or two. */
  label: string;
  question: string;
  /** This kind of table is sent here when it is dropped on a page that has no use for it. */
  takes?: 'lives' | 'readings';
}

/** Keys one module from each tool's folder by the tool's name. */
export function byTool<T>(modules: Record<string, T>): Map<string, T> {
  return new Map(Object.entries(modules).map(([path, module]) => [path.split('/').slice(-2)[0], module]));
}
