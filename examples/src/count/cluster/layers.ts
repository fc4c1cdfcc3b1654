// How a process joins the cluster: through a SQLite file that all share, and sockets on loopback.
import * as NodeClusterSocket from "@effect/platform-node/NodeClusterSocket"
import * as NodeCrypto from "@effect/platform-node/NodeCrypto"
import * as NodeSocketServer from "@effect/platform-node/NodeSocketServer"
import * as SqliteClient from "@effect/sql-sqlite-node/SqliteClient"
import * as RunnerAddress from "effect/cluster/RunnerAddress"
import * as RunnerHealth from "effect/cluster/RunnerHealth"
import * as ShardingConfig from "effect/cluster/ShardingConfig"
import * as SocketRunner from "effect/cluster/SocketRunner"
import * as SqlMessageStorage from "effect/cluster/SqlMessageStorage"
import * as SqlRunnerStorage from "effect/cluster/SqlRunnerStorage"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as References from "effect/References"
import * as RpcSerialization from "effect/rpc/RpcSerialization"
import * as SocketServer from "effect/socket/SocketServer"
import { join } from "node:path"

const HOST = "127.0.0.1"

/** The defaults suit a service that runs for months. They would leave a dead runner's ranges alone for 35 seconds. */
const config = (runnerAddress: Option.Option<RunnerAddress.RunnerAddress>) =>
  ShardingConfig.layer({
    runnerAddress,
    shardLockExpiration: "6 seconds",
    refreshAssignmentsInterval: "250 millis",
    entityMessagePollInterval: "500 millis",
    // Otherwise the first runner to start would finish all that it was sent before it let the second have a share.
    entityTerminationTimeout: 0,
  })

/** The runner listens first, so that it can announce the port that the system chose. */
const runnerConfig = Layer.unwrap(
  Effect.gen(function* () {
    const { address } = yield* SocketServer.SocketServer
    if (address._tag === "UnixPathAddress") return yield* Effect.die("a TCP server has no path")
    return config(Option.some(RunnerAddress.make(HOST, address.port)))
  }),
).pipe(Layer.provideMerge(NodeSocketServer.layer({ host: HOST, port: 0 })))

const storage = (folder: string) =>
  Layer.mergeAll(SqlMessageStorage.layer, SqlRunnerStorage.layer).pipe(
    Layer.provide([SqliteClient.layer({ filename: join(folder, "cluster.db") }), NodeCrypto.layer]),
  )

/** A reply is as large as its range has distinct values. */
const transport = NodeClusterSocket.layerClientProtocol.pipe(
  Layer.provideMerge(RpcSerialization.layerSchemaBinary({ maxFrameSize: "unbounded" })),
)

/** The cluster warns of what it then mends by itself, and would do so on stdout, among the counts. */
const logging = Layer.mergeAll(
  Layer.succeed(References.MinimumLogLevel, "Error"),
  Layer.succeed(References.LogToStderr, true),
)

export const clientLayer = (folder: string) =>
  SocketRunner.layerClientOnly.pipe(
    Layer.provide([storage(folder), transport]),
    Layer.provide(config(Option.none())),
    Layer.provideMerge(logging),
  )

export const runnerLayer = (folder: string) =>
  SocketRunner.layer.pipe(
    // No pings are needed: a runner is dropped once its heartbeat in the database is as old as a lock may be.
    Layer.provide([storage(folder), transport, RunnerHealth.layerNoop]),
    Layer.provide(runnerConfig),
    Layer.provideMerge(logging),
  )
