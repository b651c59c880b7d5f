<script setup lang="ts">
import { SOLVER_CONTROLS } from "../form/settings.js";
import type { Session } from "../session.js";
import ControlField from "./ControlField.vue";

defineProps<{ session: Session }>();
</script>

<template>
  <form class="bar solver-bar" @submit.prevent="session.solve(true)">
    <ControlField
      v-for="(control, key) in SOLVER_CONTROLS"
      :key
      :control
      :value="session.form.settings[key]"
      @set="(value, gesture) => session.setSettings({ [key]: value }, gesture)"
    />
    <button type="submit" class="primary">Solve</button>
  </form>
</template>
