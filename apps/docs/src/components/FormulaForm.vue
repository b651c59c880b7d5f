<script setup lang="ts">
import type { FormulaSource } from "../form/form.js";
import { PROBLEM_CONTROL } from "../form/starts.js";
import type { Session } from "../session.js";
import ControlField from "./ControlField.vue";

const { session, source } = defineProps<{ session: Session; source: FormulaSource }>();
const set = (change: object, gesture?: string): void =>
  session.setSource({ ...source, ...change }, gesture);
</script>

<template>
  <div class="sheet">
    <label class="field">
      <span>Clauses, as DIMACS</span>
      <textarea :value="source.formula" rows="9" spellcheck="false" @input="set({ formula: ($event.target as HTMLTextAreaElement).value }, 'formula')" />
    </label>
    <ControlField :control="PROBLEM_CONTROL" :value="source.problem" @set="set({ problem: $event })" />
    <label class="check">
      <input type="checkbox" :checked="source.singleSource" @change="set({ singleSource: !source.singleSource })" /> Single source
    </label>
    <p class="hint">Some IDE answers yes just when the formula is satisfiable. The tie-break decides which IDE you get.</p>
  </div>
</template>
