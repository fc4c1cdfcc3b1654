// A scope with a random stack of writers ends in a random way, while the device under it is slow or has stalled. The
// close waits for a slow device however the scope ended. It gives up on a stalled one only after an interruption or a
// write that timed out, and then says so.
import { Base64, BufWriter, Cursor, type IoError, LineWriter, Stdio, Reader, Writer } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { gunzipSync } from "node:zlib"
import { type Build, expect, expectAt, expectWhole, Latch, nextIteration, type Scene } from "../scene.js"
import { capacity } from "../stacks.js"
import { expectOnly, hardError, interruptedAt, troubledWriter } from "../trouble.js"

const CLOSE_TIMEOUT = 2
/** A buffer may accept a write whose copy is blocked. Its caller gets to wait a few event-loop iterations later. */
const SETTLING_ITERATIONS = 12
/** On Effect 4 each forced yield takes an iteration too. */
const SETTLING_ITERATIONS_WITH_YIELDS = 400

/** Memory that can be made to keep its writes waiting. */
class Device {
  readonly content = Cursor.make()
  /** Opens when a write first has to wait. */
  readonly blocked = new Latch()
  delay: Effect.Effect<unknown> | undefined = undefined
  readonly writer: Writer.Writer = Writer.make({
    write: (bytes) =>
      Effect.suspend(() => {
        if (this.delay === undefined) return this.content.write(bytes)
        this.blocked.open()
        return Effect.flatMap(this.delay, () => Effect.suspend(() => this.content.write(bytes)))
      }),
  })
}

interface Options {
  readonly capacity: number | undefined
  readonly closeTimeout: number
}

/** Opens one more writer on `under`, and runs the rest of the scenario with it. */
type Stage = (under: Writer.Writer, options: Options, rest: (writer: Writer.Writer) => Build<void>) => Build<void>

const STAGES: Record<string, Stage> = {
  BufWriter: (under, options, rest) => Effect.flatMap(BufWriter.make(under, options), rest),
  LineWriter: (under, options, rest) => Effect.flatMap(LineWriter.make(under, options), rest),
  "BufWriter.use": (under, options, rest) => BufWriter.use(under, rest, options),
  "Writer.withTimeout": (under, _, rest) => Effect.flatMap(Writer.withTimeout(under, "1 minute"), rest),
  "Writer.counted": (under, _, rest) => rest(Writer.counted(under)),
  broadcast: (under, _, rest) => rest(Writer.broadcast([under, Cursor.make()])),
}

const ENCODERS: Record<string, { stage: Stage; decode: (bytes: Uint8Array) => Uint8Array }> = {
  gzip: {
    stage: (under, { closeTimeout }, rest) => Effect.flatMap(Compression.gzip(under, { closeTimeout }), rest),
    decode: (bytes) => gunzipSync(bytes),
  },
  Base64: {
    stage: (under, { closeTimeout }, rest) => Effect.flatMap(Base64.encoder(under, { closeTimeout }), rest),
    decode: (bytes) => Buffer.from(Buffer.from(bytes).toString(), "base64"),
  },
}

const stdout: Stage = (under, options, rest) => {
  const output = (): Writer.Writer & Stdio.Attached => Object.assign(under, { isTerminal: false })
  const parts = { stdin: () => ({ ...Reader.empty, isTerminal: false }), stdout: output, stderr: output }
  return Effect.flatMap(Stdio.make(parts, options), (stdio) => rest(stdio.stdout))
}

interface Turn {
  readonly scene: Scene
  readonly device: Device
  /** Writes a few more bytes, and flushes. */
  readonly writeMore: Build<void>
  /** Has the scope interrupted from outside. */
  readonly interrupt: Effect.Effect<never>
}

/** The device takes several times `closeTimeout` to go on. */
const slowDown = (device: Device): Effect.Effect<void> =>
  Effect.sync(() => {
    device.delay = Effect.map(Effect.sleep(CLOSE_TIMEOUT * 4), () => (device.delay = undefined))
  })

const stall = (device: Device): Effect.Effect<void> => Effect.sync(() => void (device.delay = Effect.never))

const fail: Effect.Effect<never, IoError.IoError> = Effect.suspend(() => Effect.fail(hardError()))

const ENDINGS = {
  success: ({ device }) => slowDown(device),
  failure: ({ device }) => Effect.flatMap(slowDown(device), () => fail),
  "sibling failure": ({ scene, device }) => {
    const sibling = Effect.flatMap(scene.steps(scene.dice), () => fail)
    return Effect.flatMap(slowDown(device), () =>
      Effect.all([Effect.never, sibling], { concurrency: 2, discard: true }),
    )
  },
  interruption: ({ device, interrupt }) => Effect.flatMap(stall(device), () => interrupt),
  "timed-out write": ({ scene, device, writeMore }) =>
    Effect.gen(function* () {
      yield* stall(device)
      // As `Effect.timeout` does, but certain to come while the write waits for the device.
      const length = scene.hasForcedYields ? SETTLING_ITERATIONS_WITH_YIELDS : SETTLING_ITERATIONS
      const atRest = Effect.forEach(Array.from({ length }), () => nextIteration)
      yield* interruptedAt(
        Effect.flatMap(device.blocked.wait, () => atRest),
        writeMore,
      )
      if (scene.dice.oneIn(2)) return yield* fail
    }),
} satisfies Record<string, (turn: Turn) => Build<void>>

type Ending = keyof typeof ENDINGS

/** A random stack that suits the ending, and what undoes its encoding. */
const chooseStack = (
  scene: Scene,
  ending: Ending,
): { stages: Array<Stage>; decode: (bytes: Uint8Array) => Uint8Array } => {
  const { dice } = scene
  const some = (most: number): Array<Stage> => Array.from({ length: dice.below(most + 1) }, () => scene.choose(STAGES))
  // Stdout flushes by itself, so the write that reaches the device may not be the one that is to time out.
  const bottom = ending !== "timed-out write" && dice.oneIn(4) ? [scene.choose({ stdout })] : []
  const lower = [...bottom, scene.choose(STAGES), ...some(2)]
  // Only a success gives an encoded stream its end.
  if (ending !== "success" || dice.oneIn(3)) return { stages: lower, decode: (bytes) => bytes }
  const { stage, decode } = scene.choose(ENCODERS)
  return { stages: [...lower, stage, ...some(1)], decode }
}

/** Long enough for one write that takes a millisecond. */
const BYSTANDER_TIMEOUT = 25

/** A buffer over a healthy device, which closes after the stack has used up the time. It gives its final check. */
const openBystander = (scene: Scene): Build<() => void> =>
  Effect.gen(function* () {
    scene.add("bystander")
    const [device, sent] = [new Device(), scene.dice.letters(8)]
    device.delay = Effect.sleep(1)
    yield* Writer.writeAll(
      yield* BufWriter.make(device.writer, { capacity: 16, closeTimeout: BYSTANDER_TIMEOUT }),
      sent,
    )
    return () => expectWhole("a healthy writer beside the stalled one", sent, Cursor.bytes(device.content))
  })

export const closing = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice, major } = scene
    const ending = dice.pick(Object.keys(ENDINGS) as Array<Ending>)
    scene.add(ending)
    const hasBystander = ending === "interruption" && !scene.hasForcedYields && dice.oneIn(3)
    const closeTimeout = hasBystander ? BYSTANDER_TIMEOUT + 5 : CLOSE_TIMEOUT
    const { stages, decode } = chooseStack(scene, ending)
    const [device, over] = [new Device(), new Latch()]
    const sent = dice.letters(scene.unit * 4)
    let accepted = 0
    let checkBystander: (() => void) | undefined

    const write = (writer: Writer.Writer): Build<void> => {
      const start = accepted
      const piece = sent.subarray(start, start + dice.size(scene.unit))
      return Writer.writeAll(writer, piece, { onProgress: (total) => void (accepted = start + total) })
    }
    const body = (writer: Writer.Writer): Build<void> =>
      Effect.gen(function* () {
        for (let writes = dice.size(3); writes > 0; writes--) yield* write(writer)
        const writeMore = Effect.flatMap(write(writer), () => writer.flush)
        yield* ENDINGS[ending]({
          scene,
          device,
          writeMore,
          interrupt: Effect.flatMap(Effect.sync(over.open), () => Effect.never),
        })
      })
    const program = (use: typeof body): Build<void> =>
      Effect.gen(function* () {
        if (hasBystander) checkBystander = yield* openBystander(scene)
        const stacked = stages.reduceRight<typeof body>(
          (rest, stage) => (under) => stage(under, { ...capacity(scene), closeTimeout }, rest),
          use,
        )
        yield* stacked(dice.oneIn(2) ? device.writer : troubledWriter(scene, "retries", device.writer))
      })

    // Only the body is interruptible, since Effect drops a defect when an interrupted fiber yields on its way out.
    let exit: Exit.Exit<void, IoError.IoError> = Exit.void
    const record = (outcome: typeof exit): void => ((exit = outcome), over.open())
    yield* interruptedAt(
      over.wait,
      Effect.uninterruptibleMask((restore) =>
        Effect.map(Effect.exit(Effect.scoped(program((writer) => restore(body(writer))))), record),
      ),
    )

    const reported = [...major.failuresOf(exit), ...major.defectsOf(exit)]
    const mayGiveUp = ending === "interruption" || ending === "timed-out write"
    expectOnly(mayGiveUp ? ["StorageFull", "TimedOut"] : ["StorageFull"], reported)
    const arrived = decode(Cursor.bytes(device.content))
    expectAt("the output", sent, 0, arrived)
    const hasGivenUp = reported.some((error) => (error as IoError.IoError)._tag === "TimedOut")
    if (hasGivenUp) scene.note("close gave up")
    else expect(arrived.length >= accepted, () => `the close said nothing, with ${arrived.length} of ${accepted} bytes`)
    checkBystander?.()
  })
