packages:
  - packages/*
  - apps/*
  - examples/*
engineStrict: true
onlyBuiltDependencies:
  - esbuild
confirmModulesPurge: false
updateNotifier: false
