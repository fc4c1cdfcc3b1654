import { fdir } from "fdir"
import { execFile } from "node:child_process"
import fs from "node:fs"
import { finished, pipeline } from "node:stream/promises"
import { promisify } from "node:util"
import { createGunzip, createGzip } from "node:zlib"
import split from "split2"
import { type Contender, SMALL_TEXT, smallFile, Tally, WALKS } from "../task.js"

const { promises } = fs

export const readFiles: Contender = async ({ input, count }) => {
  const tally = new Tally()
  for (let index = 0; index < count; index++) tally.add(await promises.readFile(smallFile(input, index), "utf8"))
  return String(tally)
}

export const writeFiles: Contender = async ({ output, count }) => {
  await promises.mkdir(output)
  for (let index = 0; index < count; index++) await promises.writeFile(`${output}/${index}.txt`, SMALL_TEXT)
}

export const stat: Contender = async ({ input, count }) => {
  const tally = new Tally()
  for (let index = 0; index < count * 3; index++) {
    tally.addWeight((await promises.stat(smallFile(input, index % count))).size)
  }
  return String(tally)
}

/** It gives the root too, and gives no order and no types. */
export const walk: Contender = async ({ input }) => {
  const tally = new Tally()
  for (let round = 0; round < WALKS; round++) {
    const paths = await new fdir().withFullPaths().withDirs().crawl(input).withPromise()
    for (let index = 1; index < paths.length; index++) tally.addWeight(1)
  }
  return String(tally)
}

export const output: Contender = async ({ count }) => {
  const tally = new Tally()
  const run = promisify(execFile)
  for (let index = 0; index < count; index++) tally.add((await run("echo", [String(index)])).stdout)
  return String(tally)
}

export const gunzipLines: Contender = async ({ input }) => {
  const tally = new Tally()
  await finished(fs.createReadStream(input).pipe(createGunzip()).pipe(split()).on("data", tally.add))
  return String(tally)
}

export const gzip: Contender = ({ input, output }) =>
  pipeline(fs.createReadStream(input), createGzip(), fs.createWriteStream(output))
