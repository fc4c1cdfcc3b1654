// What the client and the runners say to each other.
import * as ClusterSchema from "effect/cluster/ClusterSchema"
import * as Entity from "effect/cluster/Entity"
import * as Rpc from "effect/rpc/Rpc"
import * as Schema from "effect/Schema"

/** It names no file: a runner's port is open to every local user, so a runner reads only what it was started for. */
const Count = Rpc.make("Count", {
  payload: { start: Schema.Int, end: Schema.Int },
  success: Schema.Array(Schema.Tuple([Schema.String, Schema.Int])),
  error: Schema.String,
})
  // A stored request outlives its runner. A range may then be read twice, but it has one reply, so it counts once.
  .annotate(ClusterSchema.Persisted, true)
  // A client that gives up stops the runners, so it need not cancel each request.
  .annotate(ClusterSchema.Uninterruptible, "client")

/** One entity for each range. The cluster decides which runner has it. */
export const Section = Entity.make("Section", [Count])
