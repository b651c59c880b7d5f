<script setup lang="ts">
import { usePage } from "../page.js";
import NetworkPane from "./NetworkPane.vue";
import ResultPane from "./ResultPane.vue";
import SolverBar from "./SolverBar.vue";
import StartBar from "./StartBar.vue";
import "./controls.css";
import "./playground.css";

const { session, editor, onDrop } = usePage();
</script>

<template>
  <div class="playground" @dragover.prevent @drop="onDrop">
    <h1 class="visually-hidden">Playground</h1>
    <StartBar :session />
    <NetworkPane :session :editor />
    <SolverBar :session />
    <ResultPane :session />
  </div>
</template>
