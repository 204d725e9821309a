import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");

/** The names that a file of declarations exports, its types among them. */
function exportsOf(path) {
  const statements = read(path).matchAll(
    /^export (?:type )?(?:\{([^}]*)\}|\*(?: as (\w+))?) from "(.*)\.js"/gm,
  );
  return [...statements].flatMap(
    ([, names, namespace, from]) =>
      names?.match(/\w+(?=\s*(,|$))/g) ??
      namespace ??
      exportsOf(posix.join(path, "..", `${from}.d.ts`)),
  );
}

const entryPoints = Object.keys(JSON.parse(read("package.json")).exports).filter(
  (path) => path !== "./package.json",
);

test.each(entryPoints)("the index has a line for each export of %s, and no other", async (path) => {
  const name = posix.join("unboxed", path);
  const section = read("docs/exports.md")
    .split("\n## ")
    .find((text) => text.startsWith(`\`${name}\``));
  const listed = [...section.matchAll(/^\| `(\w+)` +\| \S/gm)].map(([, each]) => each);
  expect(listed.toSorted()).toEqual(exportsOf(`dist/modules/${path}/index.d.ts`).toSorted());
  // Importing the advisor would start it.
  if (listed.length === 0) return;
  expect(listed).toEqual(expect.arrayContaining(Object.keys(await import(name))));
});

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link in the manual leads somewhere", () => {
  const pages = [
    "README.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([\w./-]*)#?([\w-]*)\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? posix.join(page, "..", path) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => page + link),
  );
  expect(broken).toEqual([]);
});
