import { expect, test } from "vitest";
import { TemplateCache } from "../../src/cache/lru-cache.template.js";
import { TemplateMap } from "../../src/collections/map.template.js";
import { TemplateSet } from "../../src/collections/set.template.js";

test("the templates run as they stand", () => {
  expect([...new TemplateSet(["a"]).union(new Set(["b"]))]).toEqual(["a", "b"]);
  expect([...new TemplateMap([["a", 1]]).setMany(["b"], [2]).values()]).toEqual([1, 2]);
  expect([...new TemplateCache({ max: 1 }).set("a", 1).set("b", 2).keys()]).toEqual(["b"]);
});
