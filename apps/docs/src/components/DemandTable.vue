<script setup lang="ts">
import { textOf } from "@ideflow/network/internal";
import { computed } from "vue";
import type { DraftInflow } from "../editor/draft.js";
import type { Editor } from "../editor/editor.js";
import { removeInflow, setInflow } from "../editor/edits.js";
import ValueField from "./ValueField.vue";

const { editor } = defineProps<{ editor: Editor }>();
const set = (i: number, key: keyof DraftInflow, text: string): boolean =>
  editor.edit((draft) => setInflow(draft, i, key, text));
/** Each row has two menus of all nodes, so a whole trip table would stall the page. */
const MOST_ROWS = 30;
const rows = computed(() => {
  const { draft, selection } = editor;
  const all = [...draft.inflows.entries()];
  if (all.length <= MOST_ROWS) return all;
  const own = all.filter(([, { node }]) => selection?.kind === "node" && node === selection.id);
  return own.slice(-MOST_ROWS);
});
const PLACES = { node: "Source", sink: "Sink" } as const;
const NUMBERS = { start: "Start", end: "End", rate: "Rate" } as const;
</script>

<template>
  <table v-if="editor.draft.inflows.length" class="demand" aria-label="Inflows">
    <caption v-if="rows.length < editor.draft.inflows.length">
      {{ rows.length }} of {{ editor.draft.inflows.length }} inflows. Pick a node to see its own.
    </caption>
    <thead>
      <tr>
        <th v-for="label in PLACES" :key="label" class="place">{{ label }}</th>
        <th v-for="label in NUMBERS" :key="label">{{ label }}</th>
        <td />
      </tr>
    </thead>
    <tbody>
      <tr v-for="[i, inflow] in rows" :key="i">
        <td v-for="(label, key) in PLACES" :key>
          <select :aria-label="`${label} of inflow ${i + 1}`" :value="inflow[key] ?? editor.draft.sink" @change="set(i, key, ($event.target as HTMLSelectElement).value)">
            <option v-for="{ id } in editor.draft.nodes" :key="id" :value="id">{{ id }}</option>
          </select>
        </td>
        <template v-if="inflow.profile !== undefined">
          <td colspan="2">profile {{ textOf(inflow.profile) }} ×</td>
          <td>
            <ValueField :aria-label="`Factor of inflow ${i + 1}`" :value="inflow.factor" @set="set(i, 'factor', $event)" />
          </td>
        </template>
        <td v-for="(label, key) in NUMBERS" v-else :key>
          <ValueField :aria-label="`${label} of inflow ${i + 1}`" :value="inflow[key]" :placeholder="key === 'end' ? 'never' : ''" @set="set(i, key, $event)" />
        </td>
        <td>
          <button type="button" class="icon" :aria-label="`Remove inflow ${i + 1}`" @click="editor.edit((draft) => removeInflow(draft, i))">×</button>
        </td>
      </tr>
    </tbody>
  </table>
</template>
