confirmModulesPurge: false
# Their install scripts pick the binary for this machine from the registry.
onlyBuiltDependencies:
  - bun
  - deno
