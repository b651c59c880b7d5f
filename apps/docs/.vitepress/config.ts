import { defineConfig } from "vitepress";

const page = (text: string, link: string): { text: string; link: string } => ({ text, link });

export default defineConfig({
  title: "ideflow",
  description: "Exact instantaneous dynamic equilibria in Vickrey's queueing model",
  outDir: "dist",
  srcExclude: ["reference/benchmarks.md"],
  head: [["link", { rel: "icon", href: "data:," }]],
  vite: { worker: { format: "es" }, build: { target: "es2022", chunkSizeWarningLimit: 1000 } },
  themeConfig: {
    search: { provider: "local" },
    nav: [
      page("Guide", "/guide/getting-started"),
      page("API", "/api/"),
      page("Playground", "/playground"),
    ],
    sidebar: [
      {
        text: "Guide",
        items: [
          page("Getting started", "/guide/getting-started"),
          page("The model", "/guide/model"),
          page("Solve with the core", "/guide/core"),
          page("Import a road network", "/guide/road-networks"),
          page("Generate a reduction", "/guide/reductions"),
          page("Add an algorithm", "/guide/algorithms"),
        ],
      },
      {
        text: "Reference",
        items: [
          page("Command line", "/reference/cli"),
          page("File formats", "/reference/formats"),
          page("The paper in the code", "/reference/paper"),
          page("How it works", "/reference/design"),
          page("Performance", "/reference/performance"),
          page("Limits", "/reference/limits"),
          page("API", "/api/"),
        ],
      },
    ],
  },
});
