<script setup lang="ts">
// A field of the editor. It takes effect on Enter or on leaving it, and then shows what holds.
import { type Scalar, textOf } from "@ideflow/network/internal";
import { computed, nextTick } from "vue";

const { value } = defineProps<{ value?: Scalar | null }>();
const emit = defineEmits<{ set: [text: string] }>();
const text = computed(() => textOf(value ?? ""));

async function commit({ target }: Event): Promise<void> {
  const input = target as HTMLInputElement;
  emit("set", input.value.trim());
  await nextTick();
  input.value = text.value;
}
</script>

<template>
  <input type="text" :value="text" spellcheck="false" @change="commit" />
</template>
