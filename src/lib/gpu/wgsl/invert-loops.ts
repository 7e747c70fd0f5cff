/**
 * SwiftShader skips no code: it runs both sides of a branch, and the whole of a loop's body in the round in
 * which the loop's test fails. So n rounds cost n + 1, and that multiplies where loops nest. With the test
 * at the bottom they cost n.
 *
 * A loop keeps an exit at its top too. With only one, SwiftShader hands a pixel that left early the values
 * of its neighbours' last round, in which its own reads gave zero.
 */

const LOOP = /\bfor \(([^;{]*);([^;{]+);([^;{]*)\) \{|\bwhile ([^;{]+) \{/;

/** The place of the brace that closes a block, in the code that follows its opening. */
function endOfBlock(code: string): number {
  let depth = 1;
  for (const { 0: brace, index } of code.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth === 0) return index;
  }
  return code.length;
}

function invert(code: string): string {
  let [done, rest] = ['', code];
  for (let found = LOOP.exec(rest); found; found = LOOP.exec(rest)) {
    const [head, start = '', forTest, step = '', whileTest] = found;
    const test = forTest ?? whileTest;
    const after = rest.slice(found.index + head.length);
    const end = endOfBlock(after);
    const body = invert(after.slice(0, end));
    done += rest.slice(0, found.index);
    // A `continue` would jump past the test.
    done += /\bcontinue\b/.test(body)
      ? `${head}${body}}`
      : `{ ${start}; var goesOn = ${test}; while goesOn { {${body}} ${step}; goesOn = ${test}; if !goesOn { break; } } }`;
    rest = after.slice(end + 1);
  }
  return done + rest;
}

/** The same shader, with each loop's test at its bottom. Lines keep their numbers. */
export const invertLoops = (wgsl: string): string => invert(wgsl.replace(/\/\/.*/g, ''));
