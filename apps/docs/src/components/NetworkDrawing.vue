<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowReactive } from "vue";
import type { Editor } from "../editor/editor.js";
import { Gestures, TOOLS } from "../editor/gestures.js";
import { arc } from "../editor/lines.js";
import { edgeShapes, FULL_RADIUS, nodeShapes } from "../editor/shapes.js";
import { connectSurface, type Surface } from "../editor/surface.js";
import "./drawing.css";

const { editor } = defineProps<{ editor: Editor }>();
const gestures = shallowReactive(new Gestures(editor));
const svg = ref<SVGSVGElement>();
const emit = defineEmits<{ enter: [] }>();
let surface: Surface;
onMounted(() => {
  surface = connectSurface(svg.value as SVGSVGElement, editor, gestures, () => emit("enter"));
});
onBeforeUnmount(() => surface.disconnect());
defineExpose({ focus: () => surface.focus() });

const pixelOf = (node: string) => gestures.pixelOf(node);
const radius = computed(() => editor.nodeRadius);
const nodes = computed(() => nodeShapes(editor.draft, pixelOf));
const edges = computed(() => edgeShapes(editor.draft, pixelOf, radius.value));
const isSelected = (kind: string, id: string): boolean =>
  editor.selection?.kind === kind && editor.selection.id === id;
</script>

<template>
  <div class="drawing" :class="[`tool-${gestures.tool}`, { dense: radius < FULL_RADIUS }]">
    <div class="tools">
      <div class="segments" role="group" aria-label="Tool">
        <button v-for="({ label }, tool) in TOOLS" :key="tool" type="button" :aria-pressed="gestures.tool === tool" @click="gestures.choose(tool)">{{ label }}</button>
      </div>
      <span class="grow" />
      <div class="segments">
        <button type="button" aria-label="Enlarge the drawing" @click="editor.camera = editor.camera.zoomed(1.4)">+</button>
        <button type="button" aria-label="Shrink the drawing" @click="editor.camera = editor.camera.zoomed(1 / 1.4)">−</button>
        <button type="button" aria-label="Fit the drawing" @click="editor.fit()">Fit</button>
      </div>
    </div>
    <svg ref="svg" role="application" aria-label="Drawing of the network" aria-describedby="drawing-help" tabindex="0">
      <defs>
        <marker v-for="id in ['arrow', 'chosen-arrow']" :id :key="id" viewBox="0 0 10 8" refX="9" refY="4" :markerWidth="1.25 * radius" :markerHeight="radius" markerUnits="userSpaceOnUse" orient="auto">
          <path d="M0 0L10 4L0 8Z" />
        </marker>
      </defs>
      <g
        v-for="node in nodes"
        :key="node.id"
        class="node"
        :class="{ selected: isSelected('node', node.id), source: node.isSource, zone: node.isZone }"
        :transform="`translate(${node.x} ${node.y})`"
        data-kind="node"
        :data-id="node.id"
        role="button"
        :aria-label="`Node ${node.id}`"
        tabindex="0"
      >
        <circle class="halo" :r="2 * radius" />
        <rect v-if="node.colour" class="mark" :style="{ fill: node.colour }" :x="-radius" :y="-radius" :width="2 * radius" :height="2 * radius" :rx="radius / 4" />
        <circle v-else class="mark" :r="radius" />
        <text :x="node.name.x" :y="node.name.y" :text-anchor="node.name.anchor">{{ node.id }}</text>
      </g>
      <g
        v-for="edge in edges"
        :key="edge.id"
        class="edge"
        :class="{ selected: isSelected('edge', edge.id), incident: edge.hasIncident }"
        data-kind="edge"
        :data-id="edge.id"
        role="button"
        :aria-label="edge.description"
        tabindex="0"
      >
        <path class="halo" :d="edge.path" :stroke-width="1.75 * radius" />
        <path class="line" :d="edge.path" />
        <g v-if="edge.tag" :transform="`translate(${edge.middle.x} ${edge.middle.y})`">
          <rect :x="-edge.tag.width / 2" y="-8" :width="edge.tag.width" height="16" rx="8" />
          <text>{{ edge.tag.numbers }}</text>
        </g>
      </g>
      <path v-if="gestures.openEdge" class="open-edge" :d="arc(...gestures.openEdge, radius).path" />
    </svg>
    <p id="drawing-help">{{ gestures.help }}</p>
  </div>
</template>
