/** Comments, strings and characters, which are left alone, and the three things that the grammar misreads. */
const TOKENS = new RegExp(
  [
    String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`,
    String.raw`"""[^]*?(?:"{3,}|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)'`,
    String.raw`(?<column>\$(?="))`,
    String.raw`(?<=[\s\w)\]}"])(?<operator>\+\+?=?|->|&&|\|\|?|[=!]==?|=!=|:::?|:\+|\+:|[-/%*](?![/*]))(?<gap>(?:[ \t]*(?:\/\/.*)?\n){1,20})`,
    String.raw`=>\s(?<empty>\s{0,200})\}`,
  ].join('|'),
  'g',
);

/**
 * The same code, of the same length, without what tree-sitter's grammar gets wrong: Spark's `$"column"`, an operator
 * that ends a line (which it takes for a postfix call), and a function with an empty body.
 */
export function repaired(code: string): string {
  return code.replace(TOKENS, (token: string, ...rest: unknown[]) => {
    const { column, operator, gap, empty } = rest.at(-1) as Record<string, string | undefined>;
    const offset = rest.at(-3) as number;
    if (column) return ' ';
    if (empty !== undefined) return /\n/.test(token.slice(-2)) ? token : `${token.slice(0, -2)}0}`;
    const isOperand = operator && !(operator === '*' && /[_\w]/.test(code[offset - 1]!));
    return isOperand ? operator + ' '.repeat(gap!.length) : token;
  });
}
