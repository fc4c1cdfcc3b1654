import { BufReader, WebStreams } from "@effect-io/core"
import { Effect } from "effect"

const firstLine = (response: Response) =>
  Effect.gen(function* () {
    const body = yield* BufReader.make(yield* WebStreams.fromReadable(response.body))
    return yield* BufReader.readLine(body)
  }).pipe(Effect.scoped) // cancels the rest of the download

console.log(await Effect.runPromise(firstLine(new Response("one\ntwo\n"))))
