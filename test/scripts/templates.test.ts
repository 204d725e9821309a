import { expect, test } from "vitest";
import { TemplateCache } from "../../src/templates/lru-cache.js";
import { TemplateMap } from "../../src/templates/map.js";
import { TemplateSet } from "../../src/templates/set.js";

test("the templates run as they stand", () => {
  expect([...new TemplateSet(["a"]).union(new Set(["b"]))]).toEqual(["a", "b"]);
  expect([...new TemplateMap([["a", 1]]).addToMany(["a", "b"], 2).values()]).toEqual([3, 2]);
  expect([...new TemplateCache({ max: 1 }).set("a", 1).set("b", 2).keys()]).toEqual(["b"]);
});
