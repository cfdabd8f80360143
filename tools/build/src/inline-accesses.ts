/** An operation that only hands its parameters, in order, to one method of the memory's `DataView`. */
const ACCESS = /^function (\w+)\(([\w, ]+)\) \{\n +(?:return )?(view\.\w+)\(\2(, true)?\);\n\}\n/gm;

/** The index of the parenthesis that closes the one before `start`. Kernels hold no strings. */
function closingOf(code: string, start: number): number {
  let at = start;
  for (let depth = 1; depth; at++) depth += Number(code[at] === '(') - Number(code[at] === ')');
  return at - 1;
}

/**
 * Replaces each call of a load or a store by its body. The engine would inline it too, but it inlines only so much
 * into one function, and these would use that up before a kernel's own helpers got their turn.
 */
export function inlineAccesses(script: string): string {
  let code = script;
  for (const [declaration, name, , method, rest = ''] of script.matchAll(ACCESS)) {
    const body = code.replace(declaration, '');
    // One that the kernel exports must stay.
    if (new RegExp(`\\b${name}\\b(?!\\()`).test(body.replace(/^ *\/\/.*$/gm, ''))) continue;
    code = body;
    for (const { index } of [...code.matchAll(new RegExp(`\\b${name}\\(`, 'g'))].reverse()) {
      const end = closingOf(code, index + name.length + 1);
      code = code.slice(0, index) + method + code.slice(index + name.length, end) + rest + code.slice(end);
    }
  }
  return code;
}
