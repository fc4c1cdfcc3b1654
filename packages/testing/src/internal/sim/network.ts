// The network of a simulation, and each host's place on it. A host's name is its address.
import type { DurationInput } from "@effect-io/core/Backend"
import { type Endpoint, formatAddress, type HostEndpoint } from "@effect-io/core/Socket"
import * as Duration from "effect/Duration"
import { DEFAULT_CAPACITY, Network, type Route } from "../net/network.js"
import { destinationOf } from "../net/places.js"
import { type Activity, Stack } from "../net/stack.js"
import type { Conditions } from "./conditions.js"
import { preview } from "./events.js"
import type { Executor } from "./executor.js"

/** Whether an address means the host that uses it, whichever that is. */
export const isLoopback = (endpoint: Endpoint): boolean => {
  const place = destinationOf(endpoint)
  return place.scheme === "unix" || place.host === "::1" || /^127\.[\d.]+$/.test(place.host)
}

const pairOf = (a: string, b: string): string => (a < b ? `${a} and ${b}` : `${b} and ${a}`)

export class SeededNetwork extends Network {
  /** The pairs of hosts that cannot reach each other. */
  readonly partitions: Set<string> = new Set()
  /** The stack of each host that is up. */
  readonly stacks: Map<string, Stack> = new Map()
  /** Answers for the hosts on which nothing runs: it refuses everything. */
  readonly nobody: Stack = new Stack(this)

  constructor(
    private readonly executor: Executor,
    readonly conditions: Conditions,
  ) {
    super(DEFAULT_CAPACITY)
  }

  isCut([from, to]: Route): boolean {
    if (this.partitions.size === 0 || from.scheme === "unix" || to.scheme === "unix") return false
    return this.partitions.has(pairOf(from.host, to.host))
  }

  refuses(): boolean {
    return false
  }

  fragment(size: number): number {
    return this.conditions.split(size)
  }

  latencyMillis(): number {
    return this.conditions.latency("networkLatency")
  }

  after(delay: DurationInput, task: () => void): void {
    const millis = typeof delay === "number" ? delay : Duration.toMillis(delay)
    if (millis < Infinity) this.executor.setTimeout(task, millis)
  }

  partition(a: string, b: string): void {
    this.partitions.add(pairOf(a, b))
  }

  heal(a: string, b: string): void {
    this.partitions.delete(pairOf(a, b))
    this.resumeTraffic()
  }
}

/** The sockets of a host, from when it starts until it crashes. */
export class HostStack extends Stack {
  /** @param noteCall Told of each call, in words. */
  constructor(
    override readonly network: SeededNetwork,
    private readonly name: string,
    private readonly noteCall: (text: string) => void,
  ) {
    super(network)
    network.stacks.set(name, this)
  }

  override at(destination: Endpoint): Stack {
    if (isLoopback(destination)) return this
    return this.network.stacks.get((destination as HostEndpoint).host) ?? this.network.nobody
  }

  override sourceFor(destination: HostEndpoint): string {
    return isLoopback(destination) ? destination.host : this.name
  }

  override losesDatagram(): boolean {
    return this.network.conditions.strikes("lostDatagrams")
  }

  override note({ verb, address, data, error, sender }: Activity): void {
    const outcome = error?._tag ?? (data && preview(data))
    this.noteCall(`${verb} ${formatAddress(address)}${outcome === undefined ? "" : `: ${outcome}`}`)
    if (sender === undefined || !this.network.conditions.strikes("resets")) return
    this.network.carry(() => {
      if (this.isDown || !this.network.links.has(sender.link)) return
      this.noteCall(`fault: reset the connection with ${formatAddress(address)}`)
      sender.link.reset()
    })
  }

  /** Leaves the network without a word to any peer. */
  unplug(): void {
    this.isDown = true
    this.network.stacks.delete(this.name)
    for (const end of this.ends) end.vanish()
  }

  protected override hasAddress(local: Endpoint): boolean {
    return isLoopback(local) || (local as HostEndpoint).host === this.name
  }
}
