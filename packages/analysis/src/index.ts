/** @module @ideflow/analysis */

export {};
