/**
 * Reads a formula into an expression. Nothing in the text is ever run as code.
 *
 *     formula = { name "=" sum break } sum
 *     sum     = product { ("+" | "-") product }
 *     product = factor { ("*" | "/" | "%") factor }
 *     factor  = ("-" | "+") factor | operand [ "²" | "³" | "^" factor ]
 *     operand = number | name | name "(" sum { "," sum } ")" | "(" sum ")"
 *             | "if" "(" sum ("<" | "<=" | ">" | ">=") sum "," sum "," sum ")"
 */
import { plural } from '$lib/core/words';
import { constantOf } from '../expression/arithmetic';
import { argument, expressionOf, ifLess, negate, type Expression } from '../expression/expression';
import { scalarizer } from '../expression/scalars';
import { tapeOf } from '../expression/tape';
import { FUNCTIONS, quotient, wholePower, type Domain } from './functions';
import { nearestName } from './nearest-name';
import { isBuiltInName, isSliderName } from './sliders';
import { FormulaError, placeOf, tokensOf, type TextSpan, type Token } from './tokens';

export const MOST_NESTING = 40;
/** A shader holds the formula and its gradient several times over, and must still compile soon. */
export const MOST_OPERATIONS = 500;
/** Leaves room in single precision for a product of two. */
const LARGEST_NUMBER = 1e18;
const MOST_WHOLE_POWER = 64;

const COMPARISONS = ['<', '<=', '>', '>='];

/** What a formula can name besides the point. They are its arguments after x, y and z, in this order. */
export interface FormulaScope {
  readonly fieldCount: number;
  readonly numberCount: number;
  readonly sliders: readonly string[];
}

/** A call that is not defined for every argument. Where `margin` is negative, the warning applies. */
export interface Hazard {
  readonly margin: Expression;
  readonly warning: string;
}

export interface Parsed {
  /** It holds no vectors. */
  readonly value: Expression;
  readonly hazards: readonly Hazard[];
  /** The wired fields and numbers that it does not name. */
  readonly unused: readonly string[];
}

const numbered = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${stem}${index + 1}`);

const wiredNames = ({ fieldCount, numberCount }: FormulaScope): string[] => [
  ...numbered('field', fieldCount),
  ...numbered('number', numberCount),
];

const suggestion = (name: string | undefined): string => (name ? ` Did you mean ${name}?` : '');

class Parser {
  readonly hazards: Hazard[] = [];
  readonly used = new Set<string>();
  readonly #source: string;
  readonly #tokens: readonly Token[];
  readonly #names = new Map([
    ['pi', expressionOf(Math.PI)],
    ['tau', expressionOf(2 * Math.PI)],
  ]);
  readonly #scalarsOf = scalarizer();
  #at = 0;
  #nesting = 0;
  #operations = 0;

  constructor(source: string, scope: FormulaScope) {
    this.#source = source;
    this.#tokens = tokensOf(source);
    ['x', 'y', 'z', ...wiredNames(scope), ...scope.sliders].forEach((name, slot) =>
      this.#names.set(name, argument(name, 1, slot)),
    );
  }

  formula(): Expression {
    if (this.#next.type === 'end')
      this.#fail(this.#next, 'write a formula, such as length(x, y, z) - 1.');
    while (this.#next.type === 'name' && this.#tokens[this.#at + 1].text === '=')
      this.#definition();
    const first = this.#next;
    const value = this.#folded(this.#sum());
    if (this.#next.type === 'break') {
      this.#fail(
        this.#tokens[this.#at + 1],
        'the formula ended before this. Name each earlier line, as in r = …, or end it with an operator to go on.',
      );
    }
    this.#expectEnd();
    if (tapeOf([value]).steps.length > MOST_OPERATIONS)
      this.#failAsTooLarge({ ...first, end: this.#next.end });
    return value;
  }

  get #next(): Token {
    return this.#tokens[this.#at];
  }

  #take(...signs: string[]): Token | undefined {
    return signs.includes(this.#next.text) ? this.#tokens[this.#at++] : undefined;
  }

  #fail(span: TextSpan, problem: string, missingSlider?: string): never {
    throw new FormulaError(this.#source, span, problem, missingSlider);
  }

  #failAsTooLarge(span: TextSpan): never {
    this.#fail(span, `the formula is too large: it may come to ${MOST_OPERATIONS} operations.`);
  }

  #folded(expression: Expression): Expression {
    return this.#scalarsOf(expression)[0];
  }

  /** Every operation passes through here, to be held to the limits. */
  #checked(token: Token, result: Expression): Expression {
    if (++this.#operations > MOST_OPERATIONS) this.#failAsTooLarge(token);
    if (!(Math.abs(constantOf(this.#folded(result)) ?? 0) <= LARGEST_NUMBER))
      this.#fail(token, 'this comes to more than 1e18, which is too large to draw.');
    return result;
  }

  /** Says what is wrong with the next token, if it stands where a whole value has ended. */
  #refuseLeftover(): void {
    const token = this.#next;
    if (token.type === 'name' || token.type === 'number' || token.text === '(')
      this.#fail(token, 'an operator is missing before this. To multiply, write *.');
    if (token.text === '=' || COMPARISONS.includes(token.text)) {
      const form = token.text.startsWith('>') ? 'b - a' : 'a - b';
      this.#fail(
        token,
        `the shape is where the formula is negative, so write ${form} in place of a ${token.text} b.`,
      );
    }
  }

  #expectEnd(): void {
    this.#refuseLeftover();
    if (this.#next.text === ')') this.#fail(this.#next, 'this bracket was never opened.');
    if (this.#next.text === ',')
      this.#fail(
        this.#next,
        'a comma only parts a function’s arguments. Write decimals with a point.',
      );
    if (this.#next.type === 'sign') this.#fail(this.#next, 'this cannot stand here.');
  }

  #close(opening: Token): void {
    if (this.#take(')')) return;
    this.#expectEnd();
    this.#fail(opening, 'this bracket is never closed.');
  }

  #definition(): void {
    const name = this.#next;
    if (isBuiltInName(name.text))
      this.#fail(
        name,
        `this name is built in. For the surface ${name.text} = a, write ${name.text} - a.`,
      );
    if (this.#names.has(name.text))
      this.#fail(name, 'a slider or an earlier line has this name already.');
    this.#at += 2;
    this.#names.set(name.text, this.#sum());
    this.#expectEnd();
    if (this.#next.type === 'end')
      this.#fail(name, 'the last line must be the formula itself, with no name.');
    this.#at++;
  }

  #sum(): Expression {
    let value = this.#product();
    for (let sign; (sign = this.#take('+', '-'));)
      value = this.#checked(sign, value[sign.text === '+' ? 'plus' : 'minus'](this.#product()));
    return value;
  }

  #product(): Expression {
    let value = this.#factor();
    for (let sign; (sign = this.#take('*', '/', '%'));) {
      const other = this.#factor();
      const constant = constantOf(this.#folded(other));
      if (sign.text !== '*' && constant === 0) this.#fail(sign, 'this divides by zero.');
      if (sign.text === '%') value = this.#apply(sign, 'mod', [value, other]);
      else
        value = this.#checked(
          sign,
          sign.text === '*' ? value.times(other) : quotient(value, other),
        );
    }
    return value;
  }

  #factor(): Expression {
    if (this.#nesting++ > MOST_NESTING)
      this.#fail(this.#next, `a formula can nest ${MOST_NESTING} deep at most.`);
    const sign = this.#take('-', '+');
    const value = sign ? this.#factor() : this.#power();
    this.#nesting--;
    return sign?.text === '-' ? this.#checked(sign, negate(value)) : value;
  }

  #power(): Expression {
    const base = this.#operand();
    const sign = this.#take('^', '²', '³');
    if (!sign) return base;
    const exponent = sign.text === '^' ? this.#factor() : expressionOf(sign.text === '²' ? 2 : 3);
    return this.#apply(sign, 'pow', [base, exponent]);
  }

  #operand(): Expression {
    const token = this.#tokens[this.#at++];
    if (token.type === 'number') {
      if (Number(token.text) > LARGEST_NUMBER) this.#fail(token, 'a number can be 1e18 at most.');
      return expressionOf(Number(token.text));
    }
    if (token.type === 'name') {
      const isCall =
        this.#next.text === '(' && (FUNCTIONS.has(token.text) || !this.#names.has(token.text));
      return isCall ? this.#call(token) : this.#named(token);
    }
    if (token.type !== 'sign')
      this.#fail(this.#tokens[this.#at - 2], 'a number or a name is missing after this.');
    if (token.text !== '(') this.#fail(token, 'a number or a name is missing before this.');
    const value = this.#sum();
    this.#close(token);
    return value;
  }

  #named(token: Token): Expression {
    const { text } = token;
    const known = this.#names.get(text);
    this.used.add(text);
    if (known) return known;
    if (isBuiltInName(text))
      this.#fail(
        token,
        `${text.startsWith('f') ? 'Fields' : 'Numbers'} has no wire of this number. They count from 1.`,
      );
    if (FUNCTIONS.has(text) || text === 'if')
      this.#fail(token, `this is a function, so give its arguments in brackets.`);
    const meant = suggestion(nearestName(text, [...this.#names.keys()]));
    this.#fail(
      token,
      `no slider or earlier line has this name.${meant}`,
      isSliderName(text) ? text : undefined,
    );
  }

  #arguments(opening: Token): Expression[] {
    const given = this.#next.text === ')' ? [] : [this.#sum()];
    while (this.#take(',')) given.push(this.#sum());
    this.#close(opening);
    return given;
  }

  #call(name: Token): Expression {
    const opening = this.#tokens[this.#at++];
    if (name.text === 'if') return this.#choice(name, opening);
    const takes = FUNCTIONS.get(name.text)?.takes;
    if (!takes)
      this.#fail(
        name,
        `there is no such function.${suggestion(nearestName(name.text, [...FUNCTIONS.keys()]))}`,
      );
    const given = this.#arguments(opening);
    const isOpen = takes.at(-1) === '…';
    if (isOpen ? given.length < takes.length - 1 : given.length !== takes.length)
      this.#fail(
        name,
        `it is written ${name.text}(${takes.join(', ')}), but has ${plural(given.length, 'argument')} here.`,
      );
    // A long list is that many operations.
    if (isOpen) this.#operations += given.length - 2;
    return this.#apply(name, name.text, given);
  }

  #choice(name: Token, opening: Token): Expression {
    const usage = 'it is written if(a < b, then, otherwise), with <, <=, > or >=.';
    const a = this.#sum();
    const sign = this.#take(...COMPARISONS)?.text ?? this.#fail(name, usage);
    const given = this.#arguments(opening);
    if (given.length !== 3) this.#fail(name, usage);
    const [b, then, otherwise] = given;
    const sides: [Expression, Expression] = sign === '<' || sign === '>=' ? [a, b] : [b, a];
    const results: [Expression, Expression] = sign.endsWith('=')
      ? [otherwise, then]
      : [then, otherwise];
    return this.#checked(name, ifLess(...sides, ...results));
  }

  #apply(token: Token, name: string, given: Expression[]): Expression {
    const exponent = name === 'pow' ? constantOf(this.#folded(given[1])) : undefined;
    if (
      exponent !== undefined &&
      Number.isInteger(exponent) &&
      Math.abs(exponent) <= MOST_WHOLE_POWER
    )
      return this.#checked(token, wholePower(given[0], exponent));
    const called = FUNCTIONS.get(name)!;
    const result = this.#checked(token, called.apply(...given));
    if (called.domain) this.#watch(token, called.domain, given);
    return result;
  }

  #watch(token: Token, domain: Domain, given: Expression[]): void {
    const margin = this.#folded(domain.margin(...given));
    if ((constantOf(margin) ?? 0) < 0) this.#fail(token, `this ${domain.problem}.`);
    const warning = `${placeOf(this.#source, token)}: in places this ${domain.problem}, and ${domain.remedy}.`;
    this.hazards.push({ margin, warning });
  }
}

/** Throws a `FormulaError` at the first fault. */
export function parseFormula(source: string, scope: FormulaScope): Parsed {
  const parser = new Parser(source, scope);
  const value = parser.formula();
  const unused = wiredNames(scope).filter((name) => !parser.used.has(name));
  return { value, hazards: parser.hazards, unused };
}
