// Keeps a page that the browser has translated up to date.
//
// A translator replaces, merges and reorders the nodes of a passage, while Preact goes on writing to the nodes that it
// made. So each passage that something else has changed is remembered as Preact left it, and is put back just before
// Preact next writes to it. The browser then translates that passage again. The rest keep their translation.
//
// The guards are properties of single nodes. A translator runs in a world of its own, and does not see them.
import { options } from 'preact';

// A translator takes these as part of the sentence around them, and may move words into or out of them.
const INLINE = 'a, abbr, b, button, code, em, font, i, label, output, small, span, strong, sub, sup, tspan';

interface Contents {
  children: Map<Node, Node[]>;
  texts: Map<Node, string>;
}

const guarded = new WeakSet<Element>();

/** A passage is a block with its text and its inline elements. A block within it is a passage of its own. */
function passageOf(node: Node): Element | undefined {
  return (node instanceof Element ? node : node.parentElement)?.closest(`:not(${INLINE})`) ?? undefined;
}

/** Works backwards through some changes, to find what the nodes that they touched held before them. */
function contentsBefore(records: MutationRecord[]): Contents {
  const before: Contents = { children: new Map(), texts: new Map() };
  for (const { type, target, oldValue, previousSibling, addedNodes, removedNodes } of [...records].reverse()) {
    if (type === 'characterData') {
      before.texts.set(target, oldValue ?? '');
      continue;
    }
    const added = new Set(addedNodes);
    const nodes = (before.children.get(target) ?? [...target.childNodes]).filter((node) => !added.has(node));
    nodes.splice(previousSibling ? nodes.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes);
    before.children.set(target, nodes);
  }
  return before;
}

/** Lists all that a passage held, with parents ahead of their children. */
function contentsOf(passage: Element, before: Contents): Contents {
  const own: Contents = { children: new Map(), texts: new Map() };
  const visit = (parent: Element): void => {
    const nodes = before.children.get(parent) ?? [...parent.childNodes];
    own.children.set(parent, nodes);
    for (const node of nodes) {
      if (node instanceof Text) own.texts.set(node, before.texts.get(node) ?? node.data);
      else if (node instanceof Element && node.matches(INLINE)) visit(node);
    }
  };
  visit(passage);
  return own;
}

function putBack({ children, texts }: Contents): void {
  const focused = document.activeElement;
  for (const [node, text] of texts) node.nodeValue = text;
  for (const [parent, nodes] of children) {
    const wanted = new Set(nodes);
    for (const node of [...parent.childNodes]) if (!wanted.has(node)) node.remove();
    // A node that is in its place is left alone, since moving it would lose its focus and its scroll.
    let place: Node | null = parent.firstChild;
    for (const node of nodes) {
      if (node === place) place = node.nextSibling;
      else parent.insertBefore(node, place);
    }
  }
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
}

/** Lets Preact find its way through a passage as it left it, and restores the passage at the first write. */
function guard(passage: Element, contents: Contents): void {
  const guards: [Node, string][] = [];
  const define = (node: Node, name: string, how: PropertyDescriptor): void => {
    Object.defineProperty(node, name, { ...how, configurable: true });
    guards.push([node, name]);
  };
  const restore = (): void => {
    for (const [node, name] of guards) Reflect.deleteProperty(node, name);
    guarded.delete(passage);
    putBack(contents);
  };
  const restoreAt = (node: Node, method: string): void => {
    const value = (...given: unknown[]): unknown => {
      restore();
      return Reflect.apply(Reflect.get(node, method), node, given);
    };
    if (method in node) define(node, method, { value });
  };

  guarded.add(passage);
  for (const [parent, nodes] of contents.children) {
    for (const method of ['insertBefore', 'moveBefore', 'removeChild']) restoreAt(parent, method);
    nodes.forEach((node, i) => {
      define(node, 'parentNode', { value: parent });
      define(node, 'nextSibling', { value: nodes[i + 1] ?? null });
      restoreAt(node, 'remove');
    });
  }
  for (const [node, text] of contents.texts) {
    const set = (next: string): void => {
      restore();
      node.nodeValue = next;
    };
    define(node, 'data', { get: () => text, set });
  }
}

function guardChanged(records: MutationRecord[]): void {
  const passages = new Set(records.flatMap(({ target }) => passageOf(target) ?? []));
  const fresh = [...passages].filter((passage) => !guarded.has(passage));
  if (fresh.length === 0) return;
  const before = contentsBefore(records);
  for (const passage of fresh) guard(passage, contentsOf(passage, before));
}

/**
 * Call this after the first render. Any change made outside a later render is taken for a translator's, so text must
 * come from a signal's `value`: a signal that is itself a child writes to the page between renders.
 */
export function followTranslation(root: Element): void {
  const observer = new MutationObserver(guardChanged);
  observer.observe(root, { subtree: true, childList: true, characterData: true, characterDataOldValue: true });
  options.debounceRendering = (renderQueued) =>
    queueMicrotask(() => {
      guardChanged(observer.takeRecords());
      try {
        renderQueued();
      } finally {
        observer.takeRecords();
      }
    });
}
