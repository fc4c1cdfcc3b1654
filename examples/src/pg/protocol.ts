// The messages of PostgreSQL's protocol 3.0 that a simple query needs.
import { Codec } from "@effect-io/core"

const { i16be, i32be, struct } = Codec

const frame = Codec.lengthPrefixed(i32be, { countsItself: true })
const letter = Codec.string(Codec.bytes(1))
const cString = Codec.string(Codec.delimited(0))

/** Before start-up has set the client's encoding, the server's messages can be in any. */
const anyText = Codec.transform(Codec.delimited(0), {
  decode: (bytes) => Buffer.from(bytes).toString(),
  encode: (text) => Buffer.from(text),
})

const message = <A>(content: Codec.Codec<A>) => Codec.framed(frame, content)
const ignored = message(struct({ content: Codec.rest }))
const report = message(struct({ fields: Codec.repeat(Codec.tuple(letter, anyText), { until: 0 }) }))

/** The only message that has no tag. */
export const Startup = message(
  struct({
    version: Codec.constant(Uint8Array.of(0, 3, 0, 0)),
    parameters: Codec.repeat(Codec.tuple(cString, cString), { until: 0 }),
  }),
)

export const FromClient = Codec.taggedUnion(letter, {
  Query: ["Q", message(struct({ sql: cString }))],
  Terminate: ["X", message(struct({}))],
})

const Column = struct({
  name: cString,
  table: Codec.u32be,
  place: i16be,
  type: Codec.u32be,
  typeSize: i16be,
  typeModifier: i32be,
  format: i16be,
})

export const FromServer = Codec.taggedUnion(letter, {
  Authentication: ["R", message(struct({ method: i32be, details: Codec.rest }))],
  ReadyForQuery: ["Z", message(struct({ transaction: letter }))],
  RowDescription: ["T", message(struct({ columns: Codec.array(Column, i16be) }))],
  DataRow: ["D", message(struct({ cells: Codec.array(Codec.nullableBytes(i32be), i16be) }))],
  CommandComplete: ["C", message(struct({ summary: cString }))],
  Error: ["E", report],
  Notice: ["N", report],
  CopyIn: ["G", ignored],
  CopyOut: ["H", ignored],
  EmptyQuery: ["I", ignored],
  Notification: ["A", ignored],
  ParameterStatus: ["S", ignored],
  BackendKey: ["K", ignored],
})
export type FromServer = Codec.ValueOf<typeof FromServer>
