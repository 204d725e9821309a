import { expect, test } from "vitest";
import { specialise } from "../../scripts/generator/specialise.js";

function run(source, changes, overlay) {
  const variant = { template: "a/t", overlay: overlay && "b/o", output: "o", ...changes };
  const text = specialise(variant, (module) => (module === "a/t" ? source : overlay));
  return text.slice(text.indexOf("\n") + 1);
}

const region = (name, ...lines) => [`// #region ${name}`, ...lines, "  // #endregion"].join("\n");

test("swaps whole identifiers, in one pass", () => {
  expect(run("A B AB A<V>", { identifiers: { A: "B", B: "A", V: "$&" } })).toBe("B A AB B<$&>");
});

test("drops named regions, nested ones too, and every marker", () => {
  const source = `a\n${region("x", "b", region("y", "c"))}`;
  expect(run(source, { without: ["y"] })).toBe("a\nb");
  expect(run(source, { without: ["x", "y"] })).toBe("a");
});

test("swaps, drops and moves imports", () => {
  const source = `import { A, type B } from "./x.js";
import type { C } from "./y.js";
import * as d from "../z.template.js";
`;
  expect(run(source, { imports: { "a/y": null, "z.template": "generated/z" } })).toBe(
    `import { A } from "../a/x.js";
import type { B } from "../a/x.js";
import * as d from "./z.js";
`,
  );
});

test("an overlay brings its regions and its imports", () => {
  const source = `import { A as Name } from "./x.js";\n1\n${region("x", "2")}\n3`;
  const overlay = `import { B as Name } from "./y.js";\n4\n${region("x", "5")}`;
  expect(run(source, {}, overlay)).toBe('import { B as Name } from "../b/y.js";\n1\n5\n3');
});

test("fails when the template lacks what a variant changes", () => {
  expect(() => run("AB", { identifiers: { A: "" } })).toThrow('a/t: nothing matches "A"');
  expect(() => run("f(A)", { identifiers: { "f(A)": "" } })).toThrow("nothing matches");
  expect(() => run("a", { imports: { x: "y" } })).toThrow('nothing imports "x"');
  expect(() => run("a", { without: ["x"] })).toThrow('no region is named "x"');
  expect(() => run("a", {}, region("x", "b"))).toThrow('no region is named "x"');
  expect(() => run("// #region x", {})).toThrow("never ends");
  expect(() => run('import { A } from "./x.template.js";\n', {})).toThrow("no copy of");
});
