confirmModulesPurge: false
# Its install script picks the binary for this machine from the registry.
onlyBuiltDependencies:
  - node
