import fc from "fast-check";

// One seed, so that a failure repeats. `SEED=7 npm test` explores other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261_220) });
