confirmModulesPurge: false
