export * as Faults from "./Faults.js"
