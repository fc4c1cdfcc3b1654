// What a contender has written.
import { createHash } from "node:crypto"
import { appendFileSync, createReadStream, existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs"
import { join } from "node:path"
import { createGunzip } from "node:zlib"

export const describeOutput = async (path: string, isGzip: boolean): Promise<string> => {
  if (!existsSync(path)) return ""
  const hash = createHash("sha1")
  if (statSync(path).isDirectory()) {
    for (const name of readdirSync(path).toSorted()) hash.update(name).update(readFileSync(join(path, name)))
  } else {
    const file = createReadStream(path, { highWaterMark: 1 << 20 })
    for await (const chunk of isGzip ? file.pipe(createGunzip()) : file) hash.update(chunk as Buffer)
  }
  return `output with SHA-1 ${hash.digest("hex")}`
}

/**
 * A virtual machine soon gives free pages back, and is slow to get them again. So each contender finds the same kind of
 * file where its output will be, and removes it just before its time starts.
 */
export const leaveBallast = (path: string): void => {
  if (!existsSync(path)) return
  const { size } = statSync(path)
  rmSync(path, { recursive: true })
  const block = Buffer.alloc(Math.min(size, 1 << 22), 1)
  for (let written = 0; written < size; written += block.length) appendFileSync(path, block)
}
