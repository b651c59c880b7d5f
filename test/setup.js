import fc from "fast-check";

// Property tests are the same on every run. Set IDEFLOW_SEED to try other cases.
fc.configureGlobal({ seed: Number(process.env.IDEFLOW_SEED ?? 2022) });
