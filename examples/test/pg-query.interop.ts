// pg-query against a real PostgreSQL server, on a Unix socket in a temporary folder.
import { execFileSync } from "node:child_process"
import { chownSync, readdirSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { runExample, runProgram, startProgram, tempFolder } from "./support/example.js"

const DEBIAN = "/usr/lib/postgresql"
const tool = (name) => join(DEBIAN, readdirSync(DEBIAN).at(-1), "bin", name)
const idOfNobody = (flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }))

const startPostgres = async () => {
  const cwd = tempFolder()
  // The server refuses to run as root.
  const user = process.getuid() === 0 ? { uid: idOfNobody("-u"), gid: idOfNobody("-g") } : undefined
  if (user !== undefined) chownSync(cwd, user.uid, user.gid)
  const options = { cwd, env: { LC_ALL: "C" }, ...user }
  const init = ["--pgdata=data", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--no-sync"]
  expect(await runProgram(tool("initdb"), init, options)).toMatchObject({ code: 0 })
  const server = startProgram(tool("postgres"), ["-D", "data", "-k", cwd, "-h", "", "-p", "5432", "-F"], options)
  await server.waitFor(/ready to accept connections/)
  return { ...server, address: `unix://${cwd}/.s.PGSQL.5432` }
}

it("runs queries, and reports the server's errors", { timeout: 120_000 }, async () => {
  const { address, child, done } = await startPostgres()
  const run = (...args) => runExample("pg-query", ["--address", address, ...args])
  try {
    const fill = "create table t (id int, note text); insert into t values (1, null), (2, ''), (3, E'grü\\tße')"
    expect(await run(fill)).toMatchObject({ code: 0, stdout: "CREATE TABLE\nINSERT 0 3\n", stderr: "" })
    expect(await run("select * from t order by id")).toMatchObject({
      code: 0,
      stdout: "id\tnote\n1\t\\N\n2\t\n3\tgrü\\tße\n",
    })
    const large = await run("select n, repeat('x', n % 7 * 100) from generate_series(1, 20000) n")
    expect(large.stdout.split("\n").slice(20_000)).toEqual([`20000\t${"x".repeat(100)}`, ""])
    expect(await run("")).toMatchObject({ code: 0, stdout: "" })
    expect(await run("drop table if exists u")).toMatchObject({ code: 0, stderr: expect.stringContaining("NOTICE") })

    expect(await run("select 1 / (2 - id) as q from t order by id")).toMatchObject({
      code: 1,
      stderr: "pg-query: ERROR: division by zero (SQLSTATE 22012)\n",
    })
    expect(await run("-d", "missing", "select 1")).toMatchObject({ code: 1, stderr: expect.stringContaining("3D000") })
    expect(await run("copy t to stdout")).toMatchObject({ code: 1, stderr: expect.stringContaining("not supported") })
  } finally {
    // A fast shutdown, which frees the server's shared memory.
    child.kill("SIGINT")
    await done
  }
})
