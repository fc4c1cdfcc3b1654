// What freeze-release.js and check-released.js share. A folder of `.ci/released/` is named after its commit, and has:
//
//   examples/, test/, tsconfig.base.json   the examples and their tests, as in that commit
//   blocks/NAME.ts                         the `ts` blocks of its docs, for Effect 3
//   printed.json                           what each block printed. A block that is not listed is only compiled
//   stored.ts, stored/*.bin                a program, and the codec bytes that it wrote
//   stored/records, stored/journal         the input of `journal append`, and the log that it wrote
//   accepted.json                          expectations that have changed since, as `{ file, was, now, why }`
//
// Only accepted.json is ever edited, and only for what is not promised, such as the wording of an error message.
import { join } from "node:path"
import { nodeOf } from "./nodes.js"
import { runInEmptyFolder } from "./programs.js"
import { root, run } from "./workspace.js"

export const releases = join(root, ".ci/released")

/** A pinned Node, since what `console.log` prints depends on the version. */
export const node = nodeOf(24)

/** Runs a compiled block, and gives what it printed, less the times and fiber numbers of Effect's log. */
export const printedBy = (path) => runInEmptyFolder(node, [path]).replaceAll(/\b(timestamp|fiber)=\S+ /g, "")

/** Runs the journal example that was built in `checkout`, and gives its stdout in Latin-1, which keeps every byte. */
export const runJournal = (checkout, args, input) =>
  run(node, [join(checkout, "examples/dist/journal.js"), ...args], {
    input,
    stdio: "pipe",
    encoding: "latin1",
  })
