/**
 * Rewrites the compiled module of a generated public class as one expression, marked as pure. Its
 * last statements finish the class, and a bundler that meets those in one of our large files must
 * otherwise keep every class there. No line moves, so the source map still holds.
 */
export function asPureExpression(code: string, path: string): string {
  const exported = [...code.matchAll(/^export (\w+) (\w+)/gm)];
  const isPublicClass = /generated.[\w-]+-(set|map|cache|list)\.js$/.test(path);
  if (!isPublicClass || exported.length !== 1 || exported[0][1] !== "class") return code;

  const name = exported[0][2];
  const lastImport = [...code.matchAll(/^import .*;$/gm)].at(-1) as RegExpExecArray;
  const bodyStart = lastImport.index + lastImport[0].length;
  const body = code.slice(bodyStart).replace(/^export /m, "       ");
  return `${code.slice(0, bodyStart)} const made${name} = /* @__PURE__ */ (() => {${body}
return ${name}; })();
export { made${name} as ${name} };
`;
}
