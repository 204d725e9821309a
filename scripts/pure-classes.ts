// A bundler keeps every top-level statement that may have a side effect, and all that it refers to.
// An entry point is one file, so such statements would bring every class into every program.
import { runInThisContext } from "node:vm";
import { parseAst } from "rolldown/parseAst";

type Statement = ReturnType<typeof parseAst>["body"][number];
type Declaration = Extract<Statement, { type: "ExportNamedDeclaration" }>["declaration"] & {};

/** V8 compiles a function in brackets at once. An arrow it would first parse lazily, and then again. */
function pureCall(body: string): string {
  return `/* @__PURE__ */ (function () { ${body} })()`;
}

/**
 * Rewrites a compiled module so that a bundler drops whatever of it a program does not use. No line
 * moves, so the source map still holds.
 */
export function markPure(code: string): string {
  const { body } = parseAst(code);
  const finishesClass = ({ type, start, end }: Statement) =>
    !type.endsWith("Declaration") ||
    /^const \w+ = \w+\([^;]*\.prototype/.test(code.slice(start, end));
  return body.some(finishesClass) ? wrapModule(code, body) : wrapEach(code, body);
}

/** Applies `edit` to the text of each statement. */
function rewrite(
  code: string,
  body: Statement[],
  edit: (statement: Statement, text: string) => string,
): string {
  let result = "";
  let position = 0;
  for (const statement of body) {
    const { start, end } = statement;
    result += code.slice(position, start) + edit(statement, code.slice(start, end));
    position = end;
  }
  return result + code.slice(position);
}

/** `export ... from` counts too. */
function isImport(statement: Statement): boolean {
  return "source" in statement && statement.source !== null;
}

function declarationOf(statement: Statement): Statement | Declaration {
  return (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
}

function namesOf(declaration: Statement | Declaration): string[] {
  const declared =
    declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return declared.map((each) => (each as { id: { name: string } }).id.name);
}

/**
 * Exports `value` as `name`. Were it declared as `name`, a bundler would rename the class of that
 * name inside `value`.
 */
function exportAs(name: string, value: string): string {
  return `const ${name}_ = ${value}; export { ${name}_ as ${name} };`;
}

/** For a module with statements that finish a class: it is kept or dropped as a whole. */
function wrapModule(code: string, body: Statement[]): string {
  const own = body.slice(body.findIndex((statement) => !isImport(statement)));
  // Other forms of export cannot move into a function. test/runtimes reports what is then kept.
  if (/^export (let|default|\{[^}]*\};)/m.test(code)) return code;

  const exported: string[] = [];
  let moved = "";
  const inner = rewrite(code, own, (statement, text) => {
    const declaration = declarationOf(statement);
    if (isImport(statement)) {
      moved += `\n${text}`;
      return text.replace(/[^\n]/g, "");
    }
    if (!statement.type.startsWith("Export")) return text;
    exported.push(...namesOf(declaration));
    return text.slice("export ".length);
  });
  // A module that exports nothing is there to be run.
  if (exported.length === 0) return code;

  const [imports, statements] = [inner.slice(0, own[0].start), inner.slice(own[0].start)];
  if (exported.length === 1) {
    const [name] = exported;
    return imports + exportAs(name, pureCall(`${statements}\nreturn ${name};`)) + moved;
  }
  const all = `const module_ = ${pureCall(`${statements}\nreturn { ${exported} };`)};\n`;
  const exports = exported.map((name) => exportAs(name, pureCall(`return module_.${name};`)));
  return imports + all + exports.join("\n") + moved;
}

/** Initial values that every bundler knows to have no side effect. */
const PLAIN = /^(Literal|Identifier|ArrowFunctionExpression|FunctionExpression)$/;

/** An expression that a bundler may drop. Each function that it spares makes the import quicker. */
function pureValue(value: string): string {
  const isArithmetic = /^[\d _*+<>|()-]+$/.test(value);
  if (isArithmetic) return String(runInThisContext(value));
  const isSimpleCall = /^(new \w+|Symbol|Symbol\.for)\((\w*|"[^"]*")\)$/.test(value);
  return isSimpleCall ? `/* @__PURE__ */ ${value}` : pureCall(`return ${value};`);
}

/** For a module of declarations alone: each is kept or dropped on its own. */
function wrapEach(code: string, body: Statement[]): string {
  return rewrite(code, body, (statement, text) => {
    const declaration = declarationOf(statement);
    if (declaration.type === "ClassDeclaration") {
      const runsCode = declaration.body.body.some(
        (member) =>
          member.type === "StaticBlock" ||
          ("computed" in member && member.computed) ||
          (member.type === "PropertyDefinition" && member.static),
      );
      // To webpack, `extends` is a side effect too.
      if (!runsCode && !declaration.superClass) return text;
      const prefix = code.slice(statement.start, declaration.start);
      const value = pureCall(`return ${text.slice(prefix.length)};`);
      return `${prefix}const ${namesOf(declaration)} = ${value};`;
    }
    if (declaration.type !== "VariableDeclaration") return text;
    const { init } = declaration.declarations[0];
    if (!init || PLAIN.test(init.type)) return text;
    const pure = pureValue(code.slice(init.start, init.end));
    return code.slice(statement.start, init.start) + pure + code.slice(init.end, statement.end);
  });
}
