import fc from "fast-check";
import kafka from "kafkajs";
import { expect, test } from "vitest";
import { kafkaPartition } from "../../src/hash/index.js";

test("agrees with the default partitioner of kafkajs", () => {
  const pick = kafka.Partitioners.DefaultPartitioner();
  const keys = fc.uint8Array({ maxLength: 70, size: "max" });
  fc.assert(
    fc.property(keys, fc.integer({ min: 1, max: 200 }), (key, count) => {
      const partitionMetadata = Array.from({ length: count }, (_, partitionId) => ({
        partitionId,
      }));
      const message = { key: Buffer.from(key) };
      expect(kafkaPartition(key, count)).toBe(pick({ topic: "t", partitionMetadata, message }));
    }),
    { numRuns: 500 },
  );
  expect(kafkaPartition(Buffer.from("100:48069"), 12)).toBe(9);
});

test("refuses a key that is not bytes, and a count that is not one", () => {
  for (const key of ["a", null, [1]]) expect(() => kafkaPartition(key, 3)).toThrow("Uint8Array");
  for (const count of [0, 1.5, 2 ** 31]) {
    expect(() => kafkaPartition(new Uint8Array(1), count)).toThrow(RangeError);
  }
});
