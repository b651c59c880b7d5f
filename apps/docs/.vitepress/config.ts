import { defineConfig } from "vitepress";

const page = (text: string, link: string): { text: string; link: string } => ({ text, link });

export default defineConfig({
  title: "ideflow",
  description: "Instantaneous dynamic equilibria in Vickrey's queueing model",
  outDir: "dist",
  // The figures are a file of their own in the repository, and here a part of another page.
  srcExclude: ["reference/benchmarks.md"],
  markdown: {
    config: ({ core }) =>
      core.ruler.before("normalize", "figures", (state) => {
        state.src = state.src.replace(
          /benchmarks\.md(#[\w-]+)?\)/g,
          (_, anchor = "#figures") => `performance.md${anchor})`,
        );
      }),
  },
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
          page("Use the playground", "/guide/playground"),
          page("The model", "/guide/model"),
          page("Solve with the core", "/guide/core"),
          page("Many sinks", "/guide/many-sinks"),
          page("Import a road network", "/guide/road-networks"),
          page("Solve a trip table", "/guide/trip-tables"),
          page("Ask questions", "/guide/questions"),
          page("Incidents", "/guide/incidents"),
          page("Dynamic equilibria", "/guide/dynamic-equilibria"),
          page("Pictures and reports", "/guide/reports"),
          page("Generate a reduction", "/guide/reductions"),
          page("Add an algorithm", "/guide/algorithms"),
        ],
      },
      {
        text: "Reference",
        items: [
          page("Glossary", "/reference/glossary"),
          page("Command line", "/reference/cli"),
          page("File formats", "/reference/formats"),
          page("Importing", "/reference/importing"),
          page("Tables and exports", "/reference/exports"),
          page("The paper in the code", "/reference/paper"),
          page("How it works", "/reference/design"),
          page("Verifying", "/reference/verifying"),
          page("The stepped solver", "/reference/stepped"),
          page("Dynamic equilibria in steps", "/reference/dynamic-steps"),
          page("Floating point", "/reference/floating-point"),
          page("Performance", "/reference/performance"),
          page("Limits", "/reference/limits"),
          page("API", "/api/"),
        ],
      },
    ],
  },
});
