confirmModulesPurge: false
ignoredBuiltDependencies:
  - esbuild
