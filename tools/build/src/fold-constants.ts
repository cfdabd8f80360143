const DECLARATION = /^(?:var|const) ([A-Z][A-Z0-9_]*) = ([\w\s()+\-*<>|&]+);\n/gm;
/** What must stay at the top of a file. */
const PROLOGUE = /^(#!.*\n)?("use strict";\n?)?/;

/**
 * Works out the top-level constants that derive from others, and moves all numeric ones to the top as `const`.
 * A user's bundler takes `A * B` for a possible side effect and keeps it; a number it inlines or drops.
 */
export function foldConstants(code: string): string {
  const values = new Map<string, number>();
  const rest = code.replace(DECLARATION, (declaration, name: string, expression: string) => {
    const arithmetic = expression.replace(/\b[A-Za-z_]\w*/g, (other) =>
      values.has(other) ? `(${values.get(other)})` : '?',
    );
    const assignments = code.match(
      new RegExp(`(?<![.\\w$])${name}( ([-+*/|&^]|<<|>>>?)?= |\\+\\+|--)|(\\+\\+|--)${name}\\b`, 'g'),
    );
    // Kernels within the code have constants of their own, which are indented.
    const own = code.match(new RegExp(`^ +const ${name} = `, 'gm'))?.length ?? 0;
    if (arithmetic.includes('?') || assignments?.length !== own + 1) return declaration;
    const value: unknown = new Function(`return ${arithmetic}`)();
    if (typeof value !== 'number') return declaration;
    values.set(name, value);
    return '';
  });
  const constants = [...values].map(([name, value]) => `const ${name} = ${value};\n`).join('');
  return rest.replace(PROLOGUE, (prologue) => prologue + constants);
}
