/**
 * Rewrites a compiled module's collection class, and the statements after it that finish the class,
 * as one expression that is marked as pure. A bundler that meets those statements in one of our
 * large files must otherwise keep every class there. No line moves, so the source map still holds.
 */
export function asPureExpression(code: string, path: string): string {
  const isCollection =
    /generated.[\w-]+-(set|map|cache|list)\.js$/.test(path) || /^const CONTENTS = /m.test(code);
  const declaration = /^export class (\w+)/m.exec(code);
  if (!isCollection || !declaration) return code;

  const name = declaration[1];
  const before = code.slice(0, declaration.index);
  const body = code.slice(declaration.index + "export ".length);
  if (/^export /m.test(body) || usesAnyOf(before, body)) return code;
  // V8 compiles a function in brackets at once. An arrow it would first parse lazily, and then again.
  return `${before}const made${name} = /* @__PURE__ */ (function () { ${body}
return ${name}; })();
export { made${name} as ${name} };
`;
}

/** Whether `code` names anything that `body` declares, which the expression would hide from it. */
function usesAnyOf(code: string, body: string): boolean {
  const words = new Set(code.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "").match(/\w+/g));
  const declared = [...body.matchAll(/^(?:class|const|let|function\*?) (\w+)/gm)];
  return declared.some(([, name]) => words.has(name));
}
