<script setup lang="ts">
defineProps<{ notices?: readonly string[] }>();
</script>

<template>
  <ul v-if="notices?.length" class="notices" aria-label="Notices">
    <li v-for="notice in notices" :key="notice">{{ notice }}</li>
  </ul>
</template>
