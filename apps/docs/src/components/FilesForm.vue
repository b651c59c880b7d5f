<script setup lang="ts">
import { computed, reactive, ref, watchEffect } from "vue";
import { ROLES, type Role } from "../form/files.js";
import type { FilesSource } from "../form/form.js";
import { IMPORT_CONTROLS, USUAL_CONTROLS } from "../form/import-controls.js";
import { isNamed } from "../form/wording.js";
import type { Session } from "../session.js";
import ControlField from "./ControlField.vue";

const { session, source } = defineProps<{ session: Session; source: FilesSource }>();
const setRole = (i: number, role: Role): void =>
  session.setSource({ ...source, files: source.files.with(i, { ...source.files[i], role }) });
const remove = (i: number): void =>
  session.setSource({ ...source, files: source.files.toSpliced(i, 1) });
const setOption = (option: string, value: string, gesture?: string): void =>
  session.setSource({ ...source, options: { ...source.options, [option]: value } }, gesture);

// A control comes out when a message names it or it has a value, and stays while it is typed in.
const showsAll = ref(false);
const shown = reactive(new Set(Object.keys(USUAL_CONTROLS)));
watchEffect(() => {
  const { error, notices = [], warnings = [] } = session.outcome;
  for (const [option, control] of Object.entries(IMPORT_CONTROLS)) {
    if (option in source.options || isNamed(control, [error, ...notices, ...warnings]))
      shown.add(option);
  }
});
const controls = computed(() =>
  Object.entries(IMPORT_CONTROLS).filter(([option]) => showsAll.value || shown.has(option)),
);
</script>

<template>
  <div class="sheet">
    <p v-if="!source.files.length" class="drop-zone">
      Add files, or drop them anywhere, at once or one by one: a network as JSON, CSV, TNTP, GMNS,
      GeoJSON or MATSim, its trips, nodes and incidents, or a flow. They stay in your browser.
    </p>
    <ul v-else class="files">
      <li v-for="({ file, role }, i) in source.files" :key="file.name">
        <span class="grow">{{ file.name }}</span>
        <select :aria-label="`Role of ${file.name}`" :value="role" @change="setRole(i, ($event.target as HTMLSelectElement).value as Role)">
          <option v-for="(words, choice) in ROLES" :key="choice" :value="choice">{{ words }}</option>
        </select>
        <button type="button" class="icon" :aria-label="`Remove ${file.name}`" @click="remove(i)">×</button>
      </li>
    </ul>
    <div class="options">
      <ControlField
        v-for="[option, control] in controls"
        :key="option"
        :class="{ named: isNamed(control, [session.outcome.error]) }"
        :control
        :value="source.options[option]"
        @set="(value, gesture) => setOption(option, value, gesture)"
      />
      <button type="button" :aria-expanded="showsAll" @click="showsAll = !showsAll">{{ showsAll ? "Fewer" : "More" }} options</button>
    </div>
  </div>
</template>
