// Stands in for a browser's translator, which cannot run offline. Its "language" is capital letters.

/** Runs in the page. Each style changes the nodes as one browser's translator does, and goes on as new text appears. */
function translator(style) {
  const BLOCK = ':not(a, b, em, font, i, span, strong, sub, sup)';
  const english = (node) => /[a-z]/.test(node.data) && !node.parentElement.closest('textarea, style, math');
  const capitals = (text) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
  const textsIn = (root) => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    return texts;
  };
  const font = (...children) => {
    const [outer, inner] = [document.createElement('font'), document.createElement('font')];
    inner.append(...children);
    outer.append(inner);
    return outer;
  };
  const plain = (block) => !block.querySelector(BLOCK);
  const styles = {
    // Each text goes into a <font> under a marked parent, and each inline element gives way to a copy.
    edge(block) {
      if (plain(block)) for (const child of [...block.children]) child.replaceWith(child.cloneNode(true));
      for (const text of textsIn(block).filter(english)) {
        text.parentElement.setAttribute('_msttexthash', '1');
        text.replaceWith(text.parentElement.closest('svg, option') ? capitals(text.data) : font(capitals(text.data)));
      }
    },
    // Neighbouring texts are merged into one <font>. Inline elements change places, and end up inside another.
    chrome(block) {
      block.normalize();
      for (const text of textsIn(block).filter(english))
        text.replaceWith(text.parentElement.closest('svg, option') ? capitals(text.data) : font(capitals(text.data)));
      if (plain(block) && block.querySelector('strong')) block.append(font(...[...block.childNodes].reverse()));
    },
    // The nodes are taken out, rewritten and put back in another order.
    firefox(block) {
      const texts = textsIn(block).filter(english);
      const nodes = plain(block) ? [...block.childNodes].reverse() : [];
      for (const node of nodes) node.remove();
      for (const text of texts) text.data = capitals(text.data);
      block.append(...nodes);
    },
    // The children are replaced by copies.
    safari(block) {
      if (plain(block)) block.replaceChildren(...[...block.childNodes].map((node) => node.cloneNode(true)));
      for (const text of textsIn(block).filter(english)) text.replaceWith(capitals(text.data));
    },
  };
  const root = document.getElementById('app');
  const translate = () => {
    const texts = textsIn(root).filter(english);
    for (const block of new Set(texts.map((text) => text.parentElement.closest(BLOCK)))) styles[style](block);
  };
  new MutationObserver(() => setTimeout(translate)).observe(root, {
    subtree: true,
    childList: true,
    characterData: true,
  });
  translate();
}

/** Like a real translator, it runs in a world of its own, which shares the page's nodes and none of its script. */
export async function translate(page, style) {
  const session = await page.context().newCDPSession(page);
  const { frameTree } = await session.send('Page.getFrameTree');
  const world = await session.send('Page.createIsolatedWorld', { frameId: frameTree.frame.id });
  const { exceptionDetails } = await session.send('Runtime.evaluate', {
    expression: `(${translator})('${style}')`,
    contextId: world.executionContextId,
  });
  if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
}
