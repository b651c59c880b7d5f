/** @module @ideflow/solver-stepped */

export {};
