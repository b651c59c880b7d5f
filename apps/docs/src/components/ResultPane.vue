<script setup lang="ts">
import { mountViewer } from "@ideflow/render";
import { computed, onBeforeUnmount, ref, watch } from "vue";
import { saveFlow, saveReport } from "../downloads.js";
import type { Session } from "../session.js";
import NoticeList from "./NoticeList.vue";
import "./result.css";

const { session } = defineProps<{ session: Session }>();
const container = ref<HTMLElement>();
const solved = computed(() => session.outcome.solved);
const isEditing = computed(() => session.form.source.kind === "text");

let remove: (() => void) | undefined;
// While an edit is being solved, the last picture stays, faded, so that the page does not flash.
watch([solved, () => isEditing.value && session.progress !== ""], ([now, keepsLast], [before]) => {
  if (now ? now === before : keepsLast) return;
  const resume = remove !== undefined;
  remove?.();
  remove = now && mountViewer(container.value as HTMLElement, now.picture, { resume });
});
onBeforeUnmount(() => remove?.());
</script>

<template>
  <section class="result" aria-label="Flow">
    <div class="status-line" :class="session.outcome.error ? 'refuted' : session.outcome.finding?.tone">
      <div class="grow">
        <p v-if="session.outcome.error" role="alert"><strong>Error:</strong> {{ session.outcome.error }}</p>
        <p role="status" :aria-busy="session.progress !== ''">
          <template v-if="session.progress"><span class="spinner" /> {{ session.progress }}</template>
          <template v-else-if="session.outcome.finding">
            <strong>{{ session.outcome.finding.headline }}</strong> {{ session.outcome.finding.detail }}
            {{ solved?.remarks.join(" ") }}
          </template>
        </p>
      </div>
      <button v-if="session.progress" type="button" class="small" @click="session.cancel()">Cancel</button>
      <div v-else-if="solved" class="downloads">
        <button type="button" class="small" aria-label="Download flow" @click="saveFlow(solved)">↓ Flow</button>
        <button type="button" class="small" aria-label="Download report" @click="saveReport(solved, session.outcome)">↓ Report</button>
      </div>
    </div>
    <p v-for="warning in session.outcome.warnings" :key="warning" class="status-line warning"><span><strong>Warning:</strong> {{ warning }}</span></p>
    <div ref="container" class="viewer" :inert="!solved" />
    <div class="no-flow"><NoticeList :notices="solved ? [] : session.outcome.notices" /></div>
  </section>
</template>
