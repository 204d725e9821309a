import { expect, test } from "vitest";
import { FAMILIES } from "../../examples/programs/constructors.js";
import { PROGRAMS } from "../../examples/programs/measure.js";

test.each(Object.keys(PROGRAMS))("%s gives the built-ins' answer with both families", (name) => {
  const [expected, ...ours] = Object.values(FAMILIES).map(PROGRAMS[name].prepare(0.02));
  expect(expected).toMatch(/^[1-9]\d{3,} /);
  expect(ours).toEqual([expected, expected]);
});
