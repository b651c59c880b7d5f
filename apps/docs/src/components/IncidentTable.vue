<script setup lang="ts">
import { computed } from "vue";
import type { Editor } from "../editor/editor.js";
import { removeIncident, setIncident } from "../editor/incidents.js";
import ValueField from "./ValueField.vue";

const { editor } = defineProps<{ editor: Editor }>();
const rows = computed(() =>
  editor.draft.edges.flatMap(({ id, changes = [] }) =>
    changes.map((change, index) => ({ id, index, change })),
  ),
);
const NUMBERS = { start: "Start", end: "End", capacity: "Capacity" } as const;
</script>

<template>
  <table v-if="rows.length" class="demand" aria-label="Incidents">
    <thead>
      <tr>
        <th class="place">Incident on</th>
        <th v-for="label in NUMBERS" :key="label">{{ label }}</th>
        <td />
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ id, index, change }, i) in rows" :key="i">
        <td class="grow">{{ id }}</td>
        <td v-for="(label, key) in NUMBERS" :key>
          <ValueField :aria-label="`${label} of incident ${i + 1}`" :value="change[key]" :placeholder="key === 'end' ? 'never' : ''" @set="(text) => editor.edit((draft) => setIncident(draft, id, index, key, text))" />
        </td>
        <td>
          <button type="button" class="icon" :aria-label="`Remove incident ${i + 1}`" @click="editor.edit((draft) => removeIncident(draft, id, index))">×</button>
        </td>
      </tr>
    </tbody>
  </table>
</template>
