// What is measured, against whom, and the speed that we aim at.
import type { Socket } from "node:net"
import * as inputs from "./harness/inputs.js"
import { download, echo, send } from "./harness/otherSide.js"

/** One contender. `entry` is `module#export`, or for Rust the name of a job. */
export interface Entrant {
  readonly name: string
  readonly entry: string
  readonly on?: "effect4" | "blocking" | "rust"
}

/** One of ours beside the fastest of some peers. */
export interface Comparison {
  readonly ours: Entrant
  readonly peers: ReadonlyArray<Entrant>
  /** The ratio of speeds that we aim at. */
  readonly target?: number
}

export interface Job {
  readonly name: string
  readonly title: string
  /** In bytes or in items, as the job counts. */
  readonly size: number
  readonly generate?: inputs.Generate
  readonly serve?: (socket: Socket, size: number) => unknown
  /** Calls a contender that listens, and gives a summary of its answer. */
  readonly call?: (port: number) => Promise<string>
  readonly comparisons: ReadonlyArray<Comparison>
  readonly ceilings: ReadonlyArray<Entrant>
}

const MIB = 1024 * 1024

const entrant = (name: string, entry: string): Entrant => ({ name, entry })
const rust = (entry: string): Entrant => ({ name: "Rust std::io", entry, on: "rust" })
const fileCeilings = (job: string): Array<Entrant> => [
  entrant("bare blocking loop", `ceilings/files#${job}`),
  rust(job),
]
const socketCeilings = (job: string): Array<Entrant> => [entrant("bare onread", `ceilings/network#${job}`), rust(job)]

const lines = entrant("BufReader.lines", "ours/files#lines")
const readline = entrant("readline events", "peers/files#readlineEvents")

const lineComparisons = (overPlatform: number): Array<Comparison> => [
  { ours: lines, peers: [readline, entrant("split2", "peers/files#split2")], target: 2 },
  { ours: lines, peers: [entrant("@effect/platform", "peers/platform#lines")], target: overPlatform },
  { ours: entrant("Text.lines", "ours/files#textLines"), peers: [lines], target: 0.8 },
]

const frameParser = entrant("hand-written parser", "peers/files#frameParser")
const copy = entrant("Copy.copy", "ours/files#copy")

export const jobs: ReadonlyArray<Job> = [
  {
    name: "lines",
    title: "ASCII lines",
    size: 128 * MIB,
    generate: inputs.asciiText,
    comparisons: [
      ...lineComparisons(3),
      {
        ours: entrant("readLine per yield*", "ours/files#readLine"),
        peers: [entrant("for await readline", "peers/files#readlineAwait")],
        target: 3,
      },
    ],
    ceilings: fileCeilings("lines"),
  },
  {
    name: "mixed-lines",
    title: "UTF-8 lines",
    size: 128 * MIB,
    generate: inputs.mixedText,
    comparisons: lineComparisons(2),
    ceilings: fileCeilings("lines"),
  },
  {
    name: "strings",
    title: "Short strings",
    size: 2_000_000,
    comparisons: [
      {
        ours: entrant("writeAll per yield*", "ours/files#strings"),
        peers: [entrant("fs.WriteStream", "peers/files#writeStream"), entrant("sonic-boom", "peers/files#sonicBoom")],
        target: 3,
      },
    ],
    ceilings: fileCeilings("strings"),
  },
  {
    name: "frames",
    title: "Frames",
    size: 2_000_000,
    generate: inputs.frames,
    comparisons: [
      { ours: entrant("Codec.stream", "ours/files#frameStream"), peers: [frameParser], target: 1 },
      { ours: entrant("Codec.read per yield*", "ours/files#frameRead"), peers: [frameParser], target: 1 },
    ],
    ceilings: fileCeilings("frames"),
  },
  {
    name: "copy",
    title: "File copy",
    size: 1024 * MIB,
    generate: inputs.asciiText,
    comparisons: [
      { ours: copy, peers: [entrant("stream.pipeline", "peers/files#pipeline")], target: 1.8 },
      { ours: copy, peers: [entrant("fs.copyFile", "peers/files#copyFile")], target: 0.8 },
    ],
    ceilings: fileCeilings("copy"),
  },
  {
    name: "records",
    title: "Headers and bodies",
    size: 256 * 1024,
    comparisons: [
      {
        ours: entrant("writeAllVectored", "ours/files#records"),
        peers: [entrant("corked fs.WriteStream", "peers/files#corked")],
        target: 1.2,
      },
    ],
    ceilings: [entrant("bare thread-pool loop", "ceilings/files#recordsInPool"), ...fileCeilings("records")],
  },
  {
    name: "receive",
    title: "TCP receive",
    size: 1024 * MIB,
    serve: send,
    comparisons: [
      {
        ours: entrant("BufReader.fill", "ours/network#receive"),
        peers: [entrant("net data events", "peers/network#dataEvents")],
        target: 2,
      },
    ],
    ceilings: socketCeilings("receive"),
  },
  {
    name: "proxy",
    title: "TCP proxy",
    size: 1024 * MIB,
    serve: (socket, size) => socket.resume().on("end", () => void send(socket, size)),
    call: download,
    comparisons: [
      {
        ours: entrant("Copy.bidirectional", "ours/network#proxy"),
        peers: [entrant("socket.pipe", "peers/network#pipes")],
        target: 1,
      },
    ],
    ceilings: [rust("proxy")],
  },
  {
    name: "round-trips",
    title: "Round trips",
    size: 100_000,
    serve: echo,
    comparisons: [
      {
        ours: entrant("writeAll, readAtLeast", "ours/network#roundTrips"),
        peers: [entrant("net callbacks", "peers/network#roundTrips")],
        target: 0.85,
      },
    ],
    ceilings: socketCeilings("roundTrips"),
  },
  {
    name: "both-ends",
    title: "Round trips in one process",
    size: 100_000,
    comparisons: [
      {
        ours: entrant("client and server", "ours/network#bothEnds"),
        peers: [entrant("net callbacks", "peers/network#bothEnds")],
      },
    ],
    ceilings: [],
  },
  {
    name: "long-line",
    title: "One long line",
    size: 32 * MIB,
    generate: inputs.oneLine,
    comparisons: [{ ours: entrant("readLine", "ours/files#longLine"), peers: [readline] }],
    ceilings: [],
  },
  {
    name: "many-slices",
    title: "Tiny slices in one call",
    size: 100_000,
    comparisons: [
      {
        ours: entrant("writeAllVectored", "ours/files#manySlices"),
        peers: [entrant("corked fs.WriteStream", "peers/files#corkedSlices")],
      },
    ],
    ceilings: [],
  },
]
