<script setup lang="ts">
import { onBeforeUnmount, onMounted, reactive, ref } from "vue";
import { actionsOn, PlaygroundState } from "./playground.js";

const state = reactive(new PlaygroundState());
const viewer = ref<HTMLElement>();
const { load, takeFiles, solve, cancel, download, dispose } = actionsOn(
  state,
  () => viewer.value as HTMLElement,
);

onMounted(load);
onBeforeUnmount(dispose);
</script>

<template>
  <div class="playground" @dragover.prevent @drop.prevent="takeFiles($event.dataTransfer?.files)">
    <h1>Playground</h1>
    <p class="hint">The real packages, running in your browser. Nothing leaves it. Drop files anywhere.</p>

    <div class="inputs">
      <div class="controls">
        <fieldset :disabled="state.progress !== ''">
          <label class="wide">
            Start from
            <select v-model="state.source" @change="load">
              <option value="oscillator">The oscillator of Figure 4</option>
              <option value="formula">A 3SAT reduction</option>
              <option value="grid">A grid of streets</option>
              <option value="files">Your files</option>
            </select>
          </label>
          <template v-if="state.source === 'formula'">
            <label class="wide">Formula, as DIMACS <textarea v-model="state.formula" rows="4" spellcheck="false" /></label>
            <label>
              Problem
              <select v-model="state.problem">
                <option v-for="problem in ['avoid-edge', 'use-edge', 'terminate', 'phases']" :key="problem">{{ problem }}</option>
              </select>
            </label>
            <label class="check"><input v-model="state.singleSource" type="checkbox" /> Single source</label>
            <button type="button" @click="load">Reduce</button>
          </template>
          <template v-if="state.source === 'files'">
            <label class="wide">
              Network, with any trips, inflows or nodes
              <input type="file" multiple @change="takeFiles(($event.target as HTMLInputElement).files)" />
            </label>
            <p v-if="state.files.length" class="wide hint">{{ state.files.map(({ name }) => name).join(", ") }}</p>
            <label>Sink <input v-model="state.sink" type="text" @keydown.enter="load" /></label>
            <button type="button" @click="load">Import</button>
          </template>
          <p v-if="state.sourceError" class="wide error" role="alert">{{ state.sourceError }}</p>
          <p v-for="notice in state.notices" :key="notice" class="wide hint">Notice: {{ notice }}</p>

          <label>
            Algorithm
            <select v-model="state.settings.algorithm">
              <option value="event">Event-driven</option>
              <option value="extension">Algorithm 1</option>
              <option value="acyclic">Algorithm 2</option>
              <option value="general">Algorithm 3</option>
            </select>
          </label>
          <label>
            Tie-break
            <select v-model="state.settings.tieBreak">
              <option v-for="rule in ['first', 'last', 'proportional']" :key="rule">{{ rule }}</option>
            </select>
          </label>
          <label>
            Arithmetic
            <select v-model="state.settings.arithmetic">
              <option>exact</option>
              <option>float</option>
            </select>
          </label>
          <label>Stop at time <input v-model="state.settings.until" type="text" placeholder="the end" /></label>
        </fieldset>
        <div class="actions">
          <button type="button" class="primary" :disabled="state.progress !== ''" @click="solve">Solve</button>
          <button v-if="state.progress" type="button" @click="cancel">Cancel</button>
          <template v-if="state.outcome">
            <button type="button" @click="download('flow')">Download flow</button>
            <button type="button" @click="download('report')">Download report</button>
          </template>
        </div>
      </div>
      <label class="editor">Network file <textarea v-model="state.network" wrap="off" spellcheck="false" /></label>
    </div>

    <p v-if="state.solveError" class="error" role="alert">{{ state.solveError }}</p>
    <div role="status">
      <p v-if="state.progress" class="progress"><progress /> {{ state.progress }}</p>
      <p v-if="state.outcome" :class="state.outcome.isEquilibrium ? 'verdict' : 'error'">{{ state.outcome.lines.join(" ") }}</p>
    </div>
    <div ref="viewer" class="viewer" />
  </div>
</template>

<style scoped src="./playground.css"></style>
