<script setup lang="ts">
import { ref, watch } from "vue";
import { STARTS, type Start, startOf } from "../form/starts.js";
import { linkTo } from "../page.js";
import type { Session } from "../session.js";

const { session } = defineProps<{ session: Session }>();
const picker = ref<HTMLInputElement>();
const shared = ref<{ note: string; link?: string }>();
watch(
  () => session.form,
  () => (shared.value = undefined),
);

function addFiles(input: HTMLInputElement): void {
  session.addFiles([...(input.files ?? [])]);
  input.value = "";
}

async function share(): Promise<void> {
  const fragment = await session.fragment();
  if (!fragment) {
    shared.value = { note: "A link holds only a small network. Send this one as a file." };
    return;
  }
  const link = linkTo(fragment);
  shared.value = { note: "This link holds the network and the settings.", link };
  // Where the clipboard is closed to the page, the link can still be copied from its field.
  await navigator.clipboard?.writeText(link).then(
    () => (shared.value &&= { note: "Copied. The link holds the network and the settings.", link }),
    () => {},
  );
}
</script>

<template>
  <div class="bar start-bar">
    <label class="field grow">
      <span>Start from</span>
      <select aria-label="Start from" :value="startOf(session.form.source) ?? ''" @change="session.startFrom(($event.target as HTMLSelectElement).value as Start)">
        <option value="" disabled hidden>Your own network</option>
        <option v-for="(words, start) in STARTS" :key="start" :value="start">{{ words }}</option>
      </select>
    </label>
    <button type="button" title="Or drop them anywhere. They stay in your browser." @click="picker?.click()">Add files</button>
    <input ref="picker" type="file" multiple hidden @change="addFiles($event.target as HTMLInputElement)" />
    <button type="button" @click="share">Copy link</button>
    <div v-if="shared" class="popover" aria-live="polite" @keydown.esc="shared = undefined">
      <p>{{ shared.note }}</p>
      <button type="button" class="icon" aria-label="Close" @click="shared = undefined">×</button>
      <input v-if="shared.link" type="text" aria-label="Link" readonly :value="shared.link" @focus="($event.target as HTMLInputElement).select()" />
    </div>
  </div>
</template>
