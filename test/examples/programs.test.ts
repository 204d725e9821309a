import { expect, test } from "vitest";
import { versionsOf } from "../../examples/programs/constructors.js";
import { PROGRAMS } from "../../examples/programs/measure.js";

test.each(Object.keys(PROGRAMS))("%s gives the built-ins' answer in every version", (name) => {
  const [expected, ...ours] = versionsOf(PROGRAMS[name]).map(PROGRAMS[name].prepare(0.02));
  expect(expected).toMatch(/^[1-9]\d{3,} /);
  expect(ours.length).toBeGreaterThanOrEqual(2);
  expect(ours).toEqual(ours.map(() => expected));
});
