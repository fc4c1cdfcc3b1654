// `#schema`, wherever a bundler can leave it out if it is not used. On a Node that can `require` an ES module, that name stands for `schemaOnDemand.ts`.
import * as Schema from "effect/Schema"

export const schemaModule = (): object => Schema
