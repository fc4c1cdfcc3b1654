packages:
  - packages/*
  - examples

confirmModulesPurge: false
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - esbuild
  - msgpackr-extract
