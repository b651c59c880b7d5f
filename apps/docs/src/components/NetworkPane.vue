<script setup lang="ts">
import { computed, ref, watch } from "vue";
import type { Editor } from "../editor/editor.js";
import { captionOf } from "../form/starts.js";
import type { Session } from "../session.js";
import DemandTable from "./DemandTable.vue";
import FilesForm from "./FilesForm.vue";
import FormulaForm from "./FormulaForm.vue";
import IncidentTable from "./IncidentTable.vue";
import NetworkDrawing from "./NetworkDrawing.vue";
import NoticeList from "./NoticeList.vue";
import SelectionFields from "./SelectionFields.vue";
import "./network.css";

const { session, editor } = defineProps<{ session: Session; editor: Editor }>();
const source = computed(() => session.form.source);
const formTab = computed(
  () => ({ formula: "Formula", files: "Files" })[source.value.kind as string],
);
const tabs = computed(() => [formTab.value ?? [], "Drawing", "JSON"].flat());
const tab = ref("Drawing");
watch(formTab, (name) => {
  if (name || tab.value !== "JSON") tab.value = name ?? "Drawing";
});
const drawing = ref<{ focus(): void }>();
const fields = ref<{ focus(): void }>();
// Laying out a network takes a moment, which typing in the JSON should not wait for.
watch([() => session.networkText, tab], ([text, name]) => name === "Drawing" && editor.show(text));
const absence = computed(() =>
  session.progress ? "" : "There is no network yet, or it is too large to edit here.",
);
const type = ({ target }: Event): void =>
  session.setSource({ kind: "text", text: (target as HTMLTextAreaElement).value }, "typing");
</script>

<template>
  <section class="network" aria-label="Network">
    <div class="tabs">
      <button v-for="name in tabs" :key="name" type="button" class="tab" :aria-pressed="tab === name" @click="tab = name">{{ name }}</button>
      <span class="grow" />
      <button type="button" class="quiet" title="Ctrl+Z" :disabled="!session.history.past.length" @click="session.undo()">Undo</button>
      <button type="button" class="quiet" title="Ctrl+Shift+Z" :disabled="!session.history.future.length" @click="session.redo()">Redo</button>
    </div>
    <FormulaForm v-if="tab === formTab && source.kind === 'formula'" :session :source />
    <FilesForm v-else-if="tab === formTab && source.kind === 'files'" :session :source />
    <p v-else-if="session.networkText === undefined" class="placeholder">{{ absence }}</p>
    <textarea v-else-if="tab === 'JSON'" class="json" aria-label="Network file" :value="session.networkText" spellcheck="false" @input="type" />
    <div v-else-if="editor.obstacle" class="placeholder">
      <p>{{ captionOf(source) }}</p>
      <p class="sentence">{{ editor.obstacle }}</p>
      <p><button type="button" @click="tab = 'JSON'">Edit as JSON</button></p>
    </div>
    <template v-else>
      <NetworkDrawing ref="drawing" :editor @enter="fields?.focus()" />
      <SelectionFields ref="fields" :editor :caption="captionOf(source)" @leave="drawing?.focus()" />
      <IncidentTable :editor />
      <DemandTable :editor />
    </template>
    <NoticeList v-if="session.outcome.solved" :notices="session.outcome.notices" />
  </section>
</template>
