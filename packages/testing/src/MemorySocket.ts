/**
 * The `Socket` service in memory: TCP, Unix sockets and UDP, on a network that a test can slow down and break. TLS is
 * `Unsupported`.
 *
 * Every host exists, but for names under `.invalid`: a server can listen on `["db.internal", 5432]`, and one on
 * `0.0.0.0` answers for every name and IPv4 address.
 *
 * A fault takes the address of either end, such as a listener's `address`, whatever its protocol. Port 0 stands for all
 * the ports of a host, and no address for the whole network. A malformed one is `InvalidInput`.
 *
 * @module
 */
import type { DurationInput } from "@effect-io/core/Backend"
import { checkSize, durationFault, layerScoped, makeTag, type Tag } from "@effect-io/core/private"
import { InvalidInput } from "@effect-io/core/IoError"
import * as Socket from "@effect-io/core/Socket"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import { datagramsOn } from "./internal/net/datagrams.js"
import { DEFAULT_CAPACITY } from "./internal/net/network.js"
import { normalized } from "./internal/net/places.js"
import { ScriptedNetwork, type Target } from "./internal/net/scriptedNetwork.js"
import { Stack } from "./internal/net/stack.js"
import { streamsOn } from "./internal/net/streams.js"

/** The service through which the functions of this module reach the network. The layers provide it. */
export interface MemorySocket {
  /** Tells it from other services. */
  readonly _tag: "MemorySocket"
}

type Controls = MemorySocket & { readonly network: ScriptedNetwork; readonly stack: Stack }

const Controls: Tag<MemorySocket> = makeTag<MemorySocket>("@effect-io/testing/MemorySocket")

const theNetwork = Effect.map(Controls, (controls) => (controls as Controls).network)

const theStack = Effect.map(Controls, (controls) => (controls as Controls).stack)

const checkLatency = (operation: string, latency: DurationInput): InvalidInput | undefined => {
  const reason = durationFault("latency", latency)
  return reason === undefined ? undefined : new InvalidInput({ operation, reason })
}

const checkFragmentSize = (operation: string, size: number): InvalidInput | undefined =>
  size === Infinity ? undefined : checkSize(operation, "fragmentSize", size, 1)

// ---- Layers

/** How the network starts. */
export interface Options {
  /** As for `setLatency`. None by default. */
  readonly latency?: DurationInput | undefined
  /** As for `setFragmentSize`. No limit by default. */
  readonly fragmentSize?: number | undefined
  /** The most bytes that one direction of a connection holds, on their way or unread. 256 KiB by default. */
  readonly capacity?: number | undefined
}

const LAYER_WITH = "MemorySocket.layerWith"

const start = ({
  latency = 0,
  fragmentSize = Infinity,
  capacity = DEFAULT_CAPACITY,
}: Options): Effect.Effect<MemorySocket, InvalidInput, Scope.Scope> => {
  const invalid =
    checkLatency(LAYER_WITH, latency) ??
    checkFragmentSize(LAYER_WITH, fragmentSize) ??
    checkSize(LAYER_WITH, "capacity", capacity, 1)
  if (invalid !== undefined) return Effect.fail(invalid)
  return Effect.acquireRelease(
    Effect.sync((): Controls => {
      const network = new ScriptedNetwork(capacity, { latencyMillis: Duration.toMillis(latency), fragmentSize })
      return { _tag: "MemorySocket", network, stack: new Stack(network) }
    }),
    ({ network }) => network.shutDown(),
  )
}

/** A new network each time the layer is built. It fails with `InvalidInput` for a bad option. */
export const layerWith = (options: Options): Layer.Layer<Socket.Socket | MemorySocket, InvalidInput> =>
  Layer.provideMerge(
    Layer.effect(
      Socket.Socket,
      Effect.map(theStack, (stack) => ({ ...streamsOn(stack), openUdp: datagramsOn(stack) })),
    ),
    layerScoped(Controls, start(options)),
  )

/** A new network each time the layer is built, with no latency and no faults. */
export const layer: Layer.Layer<Socket.Socket | MemorySocket> = Layer.orDie(layerWith({}))

// ---- Looking

/** The local address of each listener, connection and UDP socket that is open now, from the oldest to the newest. */
export const openSockets: Effect.Effect<Array<string>, never, MemorySocket> = Effect.map(theStack, ({ open }) =>
  Array.from(open, ({ local }) => Socket.formatAddress(local)),
)

// ---- Conditions

/** A change to the network. */
type Change<A = void> = Effect.Effect<A, InvalidInput, MemorySocket>

const change = (invalid: InvalidInput | undefined, apply: (network: ScriptedNetwork) => void): Change =>
  invalid === undefined ? Effect.map(theNetwork, apply) : Effect.fail(invalid)

/**
 * Makes all that is sent from now on take this long to arrive, on Effect's Clock: bytes, datagrams, a FIN or a reset.
 * Connecting takes twice as long. The bytes of a connection stay in order.
 */
export const setLatency = (latency: DurationInput): Change =>
  change(
    checkLatency("setLatency", latency),
    ({ settings }) => void (settings.latencyMillis = Duration.toMillis(latency)),
  )

/** Makes each read and each write of a connection move at most `size` bytes. `Infinity` lifts it. */
export const setFragmentSize = (size: number): Change =>
  change(checkFragmentSize("setFragmentSize", size), ({ settings }) => void (settings.fragmentSize = size))

// ---- Faults

const at = <A>(
  address: Socket.Address | undefined,
  strike: (network: ScriptedNetwork, target: Target) => A,
): Change<A> =>
  Effect.gen(function* () {
    const target = address === undefined ? undefined : normalized(yield* Socket.parseAddress(address))
    return strike(yield* theNetwork, target)
  })

/** Refuses new connections and datagrams to `address` until `heal`, as if nothing listened. Open connections go on. */
export const refuse = (address?: Socket.Address): Change => at(address, (network, target) => network.refuse(target))

/**
 * Resets both ends of each connection to or from `address`, at once, and gives how many there were. Bytes on their way
 * are lost; those that had arrived can be read before the `ConnectionReset`.
 */
export const reset = (address?: Socket.Address): Change<number> =>
  at(address, (network, target) => network.reset(target))

/**
 * Cuts all traffic to and from `address` until `heal`, and tells nobody. Connecting waits, and so do reads, and writes
 * once the buffer is full. Connections lose nothing, but datagrams are lost.
 */
export const partition = (address?: Socket.Address): Change =>
  at(address, (network, target) => network.partition(target))

/** Ends each `partition` and `refuse` that was given `address`, or a part of it. What was held back arrives. */
export const heal = (address?: Socket.Address): Change => at(address, (network, target) => network.heal(target))
