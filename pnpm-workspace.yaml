packages:
  - packages/*
  - apps/*
  - examples/*
  - scripts
engineStrict: true
onlyBuiltDependencies:
  - esbuild
confirmModulesPurge: false
updateNotifier: false
# The tools are listed in scripts/package.json, since npm and pnpm install all that the root lists,
# even for someone who only wants the command. This puts them where the root's would be.
publicHoistPattern:
  - "@arethetypeswrong/cli"
  - "@biomejs/biome"
  - "@changesets/cli"
  - "@types/node"
  - fast-check
  - logic-solver
  - playwright-core
  - pnpm
  - publint
  - tsup
  - turbo
  - typescript
  - vite
  - vitest
