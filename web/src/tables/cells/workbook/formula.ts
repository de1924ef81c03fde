// Works out the simple formulas that a script writes without their results: arithmetic, comparisons and IF, over cells
// of the same sheet. It gives up on anything else, so that nothing is ever guessed.

/** A blank cell is undefined. */
export type Value = number | string | boolean | undefined;
type Term = () => Value;

const TOKEN =
  /\s*(?:"(?:[^"]|"")*"|\$?[A-Z]{1,3}\$?\d+(?![\w(])|[A-Z][A-Z\d]*\(?|(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?|<[>=]?|>=?|\S)/giy;
// The operators run from the loosest to the tightest.
const OPERATORS = [['=', '<>', '<', '<=', '>', '>='], ['&'], ['+', '-'], ['*', '/'], ['^']];

function giveUp(): never {
  throw new RangeError('not a simple formula');
}

const numberOf = (value: Value): number => (typeof value === 'string' ? giveUp() : Number(value ?? 0));
const holds = (term: Term | undefined): boolean => numberOf(term?.()) !== 0;

function compare(left: Value, right: Value): number {
  const blank = typeof (left ?? right) === 'string' ? '' : 0;
  const [a, b] = [left ?? blank, right ?? blank].map((value) =>
    typeof value === 'string' ? value.toLowerCase() : value,
  );
  // A spreadsheet puts numbers before text, and text before truths.
  const rank = (value: Value): number => ['number', 'string', 'boolean'].indexOf(typeof value);
  return Math.sign(rank(a) - rank(b)) || (a === b ? 0 : a < b ? -1 : 1);
}

function operate(operator: string, left: Value, right: Value): Value {
  if (OPERATORS[0].includes(operator)) return operator.includes('<=>'[compare(left, right) + 1]);
  if (operator === '&')
    return [left, right].map((value) => (typeof value === 'boolean' ? giveUp() : (value ?? ''))).join('');
  const [a, b] = [numberOf(left), numberOf(right)];
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[operator] ?? a ** b;
}

const FUNCTIONS: Record<string, (terms: Term[]) => Value> = {
  'IF(': ([test, yes, no]) => (holds(test) ? yes() : no ? no() : false),
  'AND(': (terms) => terms.every(holds),
  'OR(': (terms) => terms.some(holds),
  'NOT(': ([term]) => !holds(term),
  'ISBLANK(': ([term]) => term() === undefined,
  'ABS(': ([term]) => Math.abs(numberOf(term())),
  'LN(': ([term]) => Math.log(numberOf(term())),
  'EXP(': ([term]) => Math.exp(numberOf(term())),
};

/** Throws if the formula is not a simple one, or if `cellAt` does. */
export function evaluate(formula: string, cellAt: (address: string) => Value): Value {
  const tokens = Array.from(formula.matchAll(TOKEN), ([token]) => token.trim()).reverse();
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens.at(-1) ?? '') ? tokens.pop() : undefined;

  function operand(): Term {
    const token = tokens.pop() ?? giveUp();
    const name = token.toUpperCase();
    if (token === '-' || token === '+') {
      const term = operand();
      return () => (token === '-' ? -numberOf(term()) : term());
    }
    if (token.endsWith('(') && !token.startsWith('"')) {
      const terms = [expression(0)];
      while (token !== '(' && take(',')) terms.push(expression(0));
      const apply = token === '(' ? terms[0] : (FUNCTIONS[name] ?? giveUp());
      return take(')') ? () => apply(terms) : giveUp();
    }
    if (/^".*"$/s.test(token)) return () => token.slice(1, -1).replaceAll('""', '"');
    if (name === 'TRUE' || name === 'FALSE') return () => name === 'TRUE';
    if (/^\$?[A-Z]+\$?\d+$/.test(name)) return () => cellAt(name.replaceAll('$', ''));
    return Number.isFinite(Number(token)) ? () => Number(token) : giveUp();
  }

  function expression(level: number): Term {
    if (level === OPERATORS.length) return operand();
    let term = expression(level + 1);
    for (let next = take(...OPERATORS[level]); next; next = take(...OPERATORS[level])) {
      const [operator, left, right] = [next, term, expression(level + 1)];
      term = () => operate(operator, left(), right());
    }
    return term;
  }

  const whole = expression(0);
  const value = tokens.length === 0 ? (whole() ?? 0) : giveUp();
  return typeof value === 'number' && !Number.isFinite(value) ? giveUp() : value;
}
