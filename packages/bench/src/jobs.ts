// What is measured, against whom, and the speed that we aim at.
import type { Socket } from "node:net"
import * as inputs from "./harness/inputs.js"
import { download, echo, send } from "./harness/otherSide.js"

/** One contender. `entry` is `module#export`, or for Rust the name of a job. */
export interface Entrant {
  readonly name: string
  readonly entry: string
  readonly on?: "blocking" | "rust"
}

/** One of ours beside the fastest of some peers. */
export interface Comparison {
  readonly ours: Entrant
  readonly peers: ReadonlyArray<Entrant>
  /** The ratio of speeds that we aim at, in the main setting. */
  readonly target?: number
  /** The job in Effect with none of the library, which shows how much of a miss is ours. */
  readonly bare?: Entrant
  /** True if a faster peer for the job exists, which another comparison has. */
  readonly isAside?: boolean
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
  readonly usesNoFiles?: boolean
  /** Whether it is so near its target that it gets more rounds, lest noise decide. */
  readonly isNearTarget?: boolean
  /** Whether the output is judged by what it decompresses to. */
  readonly writesGzip?: boolean
  /** Whether the figure is the time for one call, and not a ratio. */
  readonly isCost?: boolean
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

const bare = (entry: string): Entrant => entrant(`bare Effect: ${entry.split("#")[1]}`, `bare/${entry}`)

const lines = entrant("BufReader.lines", "ours/files#lines")
const readline = entrant("readline events", "peers/files#readlineEvents")

const lineComparisons = (target?: number): Array<Comparison> => [
  {
    ours: lines,
    peers: [readline, entrant("split2", "peers/files#split2")],
    ...(target && { target, bare: bare("files#lines") }),
  },
  { ours: lines, peers: [entrant("Effect's FileSystem", "peers/platform#lines")], isAside: true },
  { ours: entrant("Text.lines", "ours/files#textLines"), peers: [lines], target: 0.8, isAside: true },
]

/** A job that has one of ours and one peer, of the same name in `ours/everyday` and `peers/everyday`. */
const everyday = (
  entry: string,
  ours: string,
  peer: string,
  target: number,
  hasBare = false,
): Pick<Job, "comparisons" | "ceilings"> => ({
  comparisons: [
    {
      ours: entrant(ours, `ours/everyday#${entry}`),
      peers: [entrant(peer, `peers/everyday#${entry}`)],
      target,
      ...(hasBare && { bare: bare(`everyday#${entry}`) }),
    },
  ],
  ceilings: [],
})

const directCall = entrant("the Effect by itself", "ours/handles#direct")
const structs = entrant("Codec.stream", "ours/records#decode")
const frameParser = entrant("hand-written parser", "peers/files#frameParser")
const copy = entrant("Copy.copy", "ours/files#copy")

export const jobs: ReadonlyArray<Job> = [
  {
    name: "read-files",
    title: "Read small files",
    size: 10_000,
    generate: inputs.smallFiles,
    ...everyday("readFiles", "readFileString", "fs.promises.readFile", 1.25),
  },
  {
    name: "write-files",
    isNearTarget: true,
    title: "Write small files",
    size: 10_000,
    ...everyday("writeFiles", "writeFile", "fs.promises.writeFile", 1, true),
  },
  {
    name: "stat",
    isNearTarget: true,
    title: "Look at files",
    size: 10_000,
    generate: inputs.smallFiles,
    ...everyday("stat", "stat", "fs.promises.stat", 0.9, true),
  },
  {
    name: "walk",
    isNearTarget: true,
    title: "Walk a tree",
    size: 10_000,
    generate: inputs.smallFiles,
    ...everyday("walk", "walk", "fdir", 0.65, true),
  },
  {
    name: "spawn",
    isNearTarget: true,
    title: "Run a program",
    size: 200,
    usesNoFiles: true,
    ...everyday("output", "Process.output", "execFile", 0.9, true),
  },
  {
    name: "gunzip",
    title: "Gzipped lines",
    size: 64 * MIB,
    generate: inputs.gzippedText,
    ...everyday("gunzipLines", "gunzip, BufReader.lines", "zlib and split2", 1.7),
  },
  {
    name: "gzip",
    title: "Gzip a file",
    size: 32 * MIB,
    generate: inputs.asciiText,
    writesGzip: true,
    ...everyday("gzip", "Copy.copy, gzip", "stream.pipeline", 1),
  },
  {
    name: "json",
    isNearTarget: true,
    title: "JSON lines",
    size: 1_000_000,
    generate: inputs.jsonRows,
    comparisons: [
      {
        ours: entrant("Codec.jsonLines", "ours/records#jsonLines"),
        peers: [entrant("split2 and JSON.parse", "peers/records#jsonLines")],
        target: 1.25,
      },
    ],
    ceilings: [],
  },
  {
    name: "decode",
    title: "Decode structs",
    size: 1_000_000,
    generate: inputs.readings,
    comparisons: [
      { ours: structs, peers: [entrant("binary-parser", "peers/records#binaryParser")], target: 2 },
      { ours: entrant("taggedUnion", "ours/records#decodeUnion"), peers: [structs], target: 0.67, isAside: true },
    ],
    ceilings: [],
  },
  {
    name: "encode",
    title: "Encode structs",
    size: 1_000_000,
    comparisons: [
      {
        ours: entrant("Codec.write per yield*", "ours/records#encode"),
        peers: [entrant("Buffers to fs.WriteStream", "peers/records#bufferEach")],
        target: 1.5,
      },
    ],
    ceilings: [],
  },
  {
    name: "serve",
    isNearTarget: true,
    title: "Short connections",
    size: 3000,
    usesNoFiles: true,
    comparisons: [
      {
        ours: entrant("Socket.serve", "ours/network#shortConnections"),
        peers: [entrant("net.createServer", "peers/network#shortConnections")],
        target: 0.7,
        bare: bare("network#shortConnections"),
      },
    ],
    ceilings: [],
  },
  {
    name: "lines",
    isNearTarget: true,
    title: "ASCII lines",
    size: 128 * MIB,
    generate: inputs.asciiText,
    comparisons: [
      ...lineComparisons(2),
      {
        ours: entrant("readLine per yield*", "ours/files#readLine"),
        peers: [entrant("for await readline", "peers/files#readlineAwait")],
        target: 2,
        bare: bare("files#readLine"),
        isAside: true,
      },
    ],
    ceilings: fileCeilings("lines"),
  },
  {
    name: "mixed-lines",
    title: "UTF-8 lines",
    size: 128 * MIB,
    generate: inputs.mixedText,
    comparisons: lineComparisons(),
    ceilings: fileCeilings("lines"),
  },
  {
    name: "strings",
    isNearTarget: true,
    title: "Short strings",
    size: 2_000_000,
    comparisons: [
      {
        ours: entrant("writeAll per yield*", "ours/files#strings"),
        peers: [entrant("fs.WriteStream", "peers/files#writeStream"), entrant("sonic-boom", "peers/files#sonicBoom")],
        target: 2.5,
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
      {
        ours: entrant("Codec.stream", "ours/files#frameStream"),
        peers: [frameParser],
        target: 1.1,
        bare: bare("files#frames"),
      },
      { ours: entrant("Codec.read per yield*", "ours/files#frameRead"), peers: [frameParser] },
    ],
    ceilings: fileCeilings("frames"),
  },
  {
    name: "copy",
    title: "File copy",
    size: 1024 * MIB,
    generate: inputs.asciiText,
    comparisons: [
      { ours: copy, peers: [entrant("fs.copyFile", "peers/files#copyFile")], target: 0.8 },
      { ours: copy, peers: [entrant("stream.pipeline", "peers/files#pipeline")], isAside: true },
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
      },
    ],
    ceilings: [entrant("bare thread-pool loop", "ceilings/files#recordsInPool"), ...fileCeilings("records")],
  },
  {
    name: "receive",
    title: "TCP receive",
    usesNoFiles: true,
    size: 1024 * MIB,
    serve: send,
    comparisons: [
      {
        ours: entrant("BufReader.fill", "ours/network#receive"),
        peers: [entrant("net data events", "peers/network#dataEvents")],
        target: 2,
        bare: bare("network#receive"),
      },
    ],
    ceilings: socketCeilings("receive"),
  },
  {
    name: "proxy",
    title: "TCP proxy",
    usesNoFiles: true,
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
    usesNoFiles: true,
    size: 100_000,
    serve: echo,
    comparisons: [
      {
        ours: entrant("writeAll, readAtLeast", "ours/network#roundTrips"),
        peers: [entrant("net callbacks", "peers/network#roundTrips")],
      },
    ],
    ceilings: socketCeilings("roundTrips"),
  },
  {
    name: "both-ends",
    title: "Round trips in one process",
    usesNoFiles: true,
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
  {
    name: "own-handles",
    title: "Your own reader or writer",
    size: 200_000,
    usesNoFiles: true,
    isCost: true,
    comparisons: [
      { ours: entrant("writeAll", "ours/handles#write"), peers: [directCall] },
      { ours: entrant("readAtLeast", "ours/handles#read"), peers: [directCall] },
      { ours: entrant("readAtLeast through a BufReader", "ours/handles#bufferedRead"), peers: [directCall] },
    ],
    ceilings: [],
  },
  {
    name: "simulation",
    title: "Ten messages and their replies",
    size: 2000,
    usesNoFiles: true,
    isCost: true,
    comparisons: [
      {
        ours: entrant("a seed of Simulation.explore", "ours/simulation#seeds"),
        peers: [entrant("a run on loopback", "ours/simulation#real")],
      },
    ],
    ceilings: [],
  },
]
