// Finds the features that styles, scripts and compiler flags use, as paths into MDN's browser-compat-data.
import { createRequire } from 'node:module';
import { parseSync, Visitor } from 'vite';

/** @typedef {import('@mdn/browser-compat-data').Identifier} Identifier */
/** A use lists the features that it may be, since a name alone does not tell its owner. @typedef {string[]} Use */

/** @type {Identifier} */
const DATA = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** @type {(path: string) => Identifier | undefined} */
const nodeAt = (path) =>
  path
    .split('.')
    .reduce(
      (/** @type {Identifier | undefined} */ node, key) => (node && Object.hasOwn(node, key) ? node[key] : undefined),
      DATA,
    );

/** @type {(...paths: string[]) => Use} */
const known = (...paths) => paths.filter((path) => nodeAt(path)?.__compat);

/**
 * Gives the first version from which a browser has had a feature under its own name, even in part.
 * @type {(path: string, browser: string) => number}
 */
export function firstVersion(path, browser) {
  const support = Object.entries(nodeAt(path)?.__compat?.support ?? {}).find(([name]) => name === browser)?.[1];
  const versions = [support ?? []]
    .flat()
    .filter((each) => !(each.prefix || each.alternative_name || each.flags))
    .filter((each) => !each.version_removed || each.partial_implementation)
    .map(({ version_added }) => Number.parseFloat(String(version_added).replace('≤', '')) || Infinity);
  return Math.min(...versions);
}

const FUNCTION_HOMES = ['', 'color.', 'gradient.', 'image.', 'basic-shape.', 'transform-function.', 'easing-function.'];

/** @type {(css: string) => Use[]} */
export function usedInStyles(css) {
  const text = css.replace(/\/\*.*?\*\/|"[^"]*"|'[^']*'/gs, '');
  /** @type {(source: string, pattern: RegExp) => string[]} */
  const names = (source, pattern) => [...source.matchAll(pattern)].map(([, name]) => name);
  const selectors = names(text, /([^{};]+)\{/g).filter((prelude) => !prelude.trim().startsWith('@'));
  return [
    ...names(text, /@([\w-]+)/g).map((name) => known(`css.at-rules.${name}`)),
    ...names(text, /@media([^{]*)/g).flatMap((query) => [
      ...names(query, /\(([a-z-]+)/g).map((name) => known(`css.at-rules.media.${name}`)),
      /[<>]/.test(query) ? known('css.at-rules.media.range_syntax') : [],
    ]),
    ...names(selectors.join(), /:([\w-]+)/g).map((name) => known(`css.selectors.${name}`)),
    selectors.join().includes('&') ? known('css.selectors.nesting') : [],
    ...[...text.matchAll(/[{;]\s*([\w-]+)\s*:([^{};]*)(?=[;}])/g)].flatMap(([, property, value]) => [
      known(`css.properties.${property}`),
      ...names(value, /(?<![\w-])([a-z][\w-]*)/g).map((word) => known(`css.properties.${property}.${word}`)),
      ...names(value, /([\w-]+)\(/g).map((name) => known(...FUNCTION_HOMES.map((home) => `css.types.${home}${name}`))),
      ...names(value, /\d([a-z]+)\b/g).map((unit) => known(`css.types.length.${unit}`)),
    ]),
  ].filter((use) => use.length > 0);
}

const GLOBALS = new Map([
  ['document', 'Document'],
  ['navigator', 'Navigator'],
  ['window', 'Window'],
  ['crypto', 'Crypto'],
]);
// A method is looked for among the language's own objects, and these parts of the DOM. Other interfaces have so many
// names that the page's own would be taken for theirs.
const DOM = /^(Document|Element|HTML\w*Element|Node|Event|Blob|Response|URL\w*|Clipboard|Canvas\w+2D|Window)$/;
const OWNERS = [
  ...Object.keys(nodeAt('javascript.builtins') ?? {}).map((name) => `javascript.builtins.${name}`),
  ...Object.keys(nodeAt('api') ?? {}).flatMap((name) => (DOM.test(name) ? `api.${name}` : [])),
];
/** @type {[RegExp, string][]} */
const PATTERNS = [
  [/\(\?<[=!]/, 'lookbehind_assertion'],
  [/\(\?[ims-]+:/, 'modifier'],
];

/**
 * The build rewrites newer syntax, but not newer patterns, objects or methods.
 * @type {(code: string) => Use[]}
 */
export function usedInScript(code) {
  const [methods, members, classes] = [new Set(), new Set(), new Set()];
  new Visitor({
    MemberExpression({ object, property, computed }) {
      if (!computed && object.type === 'Identifier' && 'name' in property)
        members.add(`${object.name}.${property.name}`);
    },
    CallExpression({ callee }) {
      if (callee.type === 'Identifier') members.add(`window.${callee.name}`);
      if (callee.type !== 'MemberExpression' || callee.computed || !('name' in callee.property)) return;
      const isStatic = callee.object.type === 'Identifier' && nodeAt(`api.${callee.object.name}`);
      if (!isStatic) methods.add(callee.property.name);
    },
    NewExpression({ callee }) {
      if (callee.type === 'Identifier') classes.add(callee.name);
    },
  }).visit(parseSync('chunk.js', code).program);
  return [
    ...[...methods].map((name) => known(...OWNERS.map((owner) => `${owner}.${name}`))),
    ...[...classes].map((name) => known(`javascript.builtins.${name}`, `api.${name}`)),
    ...[...members].map((path) => {
      const [object, name] = path.split('.');
      if (GLOBALS.has(object))
        return known(`api.${GLOBALS.get(object)}.${name}`, ...(object === 'window' ? [`api.${name}`] : []));
      return known(
        `javascript.builtins.${path}`,
        `api.${path}_static`,
        `webassembly.api.${object === 'WebAssembly' && name}_static`,
      );
    }),
    ...PATTERNS.flatMap(([pattern, name]) => (pattern.test(code) ? [[`javascript.regular_expressions.${name}`]] : [])),
  ].filter((use) => use.length > 0);
}

const WASM_FLAGS = new Map([
  ['-msimd128', 'fixed-width-SIMD'],
  ['-fwasm-exceptions', 'exception-handling'],
  ['-mbulk-memory', 'bulk-memory-operations'],
  ['-mnontrapping-fptoint', 'non-trapping-float-to-int-conversions'],
  ['-msign-ext', 'sign-extension-operations'],
  ['-mmultivalue', 'multi-value'],
  ['-mtail-call', 'tail-calls'],
  ['-mrelaxed-simd', 'relaxed-SIMD'],
  ['-sWASM_BIGINT', 'BigInt-to-i64-integration'],
]);

/** @type {(cmake: string) => Use[]} */
export function usedInCore(cmake) {
  return (cmake.match(/(?<=[\s(])(-m(?!llvm)[\w-]+|-fwasm-[\w-]+|-sWASM_BIGINT)/g) ?? []).map((flag) => {
    if (!WASM_FLAGS.has(flag)) throw new Error(`Say in WASM_FLAGS which feature ${flag} needs.`);
    return [`webassembly.${WASM_FLAGS.get(flag)}`];
  });
}
