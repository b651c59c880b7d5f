<script setup lang="ts">
import type { Control } from "../form/control.js";

defineProps<{ control: Control; value?: string }>();
/** Typing comes with the label, as the gesture that joins its keystrokes. */
const emit = defineEmits<{ set: [value: string, gesture?: string] }>();
const textIn = ({ target }: Event): string => (target as HTMLInputElement).value;
</script>

<template>
  <label class="field" :class="control.choices ? 'menu' : 'typed'">
    <span>{{ control.label }}</span>
    <select v-if="control.choices" :aria-label="control.label" :value="value ?? ''" @change="emit('set', textIn($event))">
      <option v-for="(words, choice) in control.choices" :key="choice" :value="choice">{{ words }}</option>
    </select>
    <input v-else type="text" :value :placeholder="control.hint" spellcheck="false" @input="emit('set', textIn($event), control.label)" />
  </label>
</template>
