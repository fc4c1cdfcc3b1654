export * as Contract from "./Contract.js"
export * as Faults from "./Faults.js"
export * as MemoryFileSystem from "./MemoryFileSystem.js"
export * as TestStdio from "./TestStdio.js"
