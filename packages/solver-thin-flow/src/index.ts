/** @module @ideflow/solver-thin-flow */

export {};
