<script setup lang="ts">
import { computed, ref } from "vue";
import type { Editor } from "../editor/editor.js";
import { addInflow, makeOnlySink, setEdgeNumber, setZone } from "../editor/edits.js";
import { addIncident } from "../editor/incidents.js";
import ValueField from "./ValueField.vue";

const { editor } = defineProps<{ editor: Editor; caption: string }>();
const selected = <T extends { id: string }>(kind: string, items: readonly T[]): T | undefined =>
  items.find(({ id }) => editor.selection?.kind === kind && editor.selection.id === id);
const node = computed(() => selected("node", editor.draft.nodes));
const edge = computed(() => selected("edge", editor.draft.edges));
const hint = computed(() =>
  editor.draft.edges.length > 0
    ? "Click a node or an edge to change it. Numbers are exact, such as 0.1 or 1/3."
    : "Choose “Add edge” and drag. Then click the node where the flow starts, and add an inflow.",
);
const bar = ref<HTMLElement>();
defineEmits<{ leave: [] }>();
defineExpose({ focus: () => bar.value?.querySelector("input")?.select() });
const EDGE_NUMBERS = { capacity: "Capacity", transitTime: "Transit time" } as const;
</script>

<template>
  <div v-if="editor.selection" ref="bar" class="bar selection" @keydown.esc="$emit('leave')">
    <label class="field grow">
      <span>{{ node ? "Node" : "Edge" }} name</span>
      <ValueField :value="editor.selection.id" @set="editor.rename(editor.selection, $event)" />
    </label>
    <template v-if="node">
      <label class="check" title="Flow may start or end here, but not pass through">
        <input type="checkbox" :checked="node.through === false" @change="editor.edit((draft) => setZone(draft, node.id, node.through !== false))" /> Zone
      </label>
      <button type="button" @click="editor.edit((draft) => addInflow(draft, node.id))">Add inflow</button>
      <button type="button" title="Send all inflows here" @click="editor.edit((draft) => makeOnlySink(draft, node.id))">Make sink</button>
    </template>
    <template v-if="edge">
      <label v-for="(label, key) in EDGE_NUMBERS" :key class="field typed">
        <span>{{ label }}</span>
        <ValueField :value="edge[key]" @set="(text) => editor.edit((draft) => setEdgeNumber(draft, edge.id, key, text))" />
      </label>
      <button type="button" title="Close this edge for a time, or change its capacity" @click="editor.edit((draft) => addIncident(draft, edge.id))">Add incident</button>
    </template>
    <button type="button" @click="editor.remove(editor.selection)">Delete</button>
  </div>
  <p v-else class="selection hint">{{ caption || hint }}</p>
  <p v-if="editor.refusal" role="alert" class="refusal sentence">{{ editor.refusal }}</p>
</template>
