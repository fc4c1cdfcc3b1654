// Bundles core and testing with each Effect major, and runs a program on them in headless Chromium.
// CHROMIUM names the browser's binary; by default it is `chromium` on the PATH.
import { existsSync } from "node:fs"
import { createRequire } from "node:module"
import { delimiter, join } from "node:path"
import { compileInWorkspace, expectJobDone, programs } from "./lib/programs.js"
import { fail, installed, root } from "./lib/workspace.js"

const tool = (name) => createRequire(import.meta.url)(installed("tools", name))

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync) ??
  fail("There is no chromium on the PATH. Install it, or set CHROMIUM to a browser's binary.")

const entry = join(compileInWorkspace("browser", programs("simulated")), "simulated.js")
const bundle = (alias) =>
  tool("esbuild").buildSync({
    entryPoints: [entry],
    absWorkingDir: root,
    alias,
    bundle: true,
    format: "esm",
    platform: "browser",
    write: false,
  }).outputFiles[0].text

/** The first thing that the script logs or throws. */
const outcome = (page, content) =>
  Promise.race([
    page.waitForEvent("console", { timeout: 60_000 }).then((message) => message.text()),
    new Promise((resolve) => page.once("pageerror", (error) => resolve(error.stack ?? error.message))),
    page.addScriptTag({ type: "module", content }).then(() => new Promise(() => {})),
  ])

const browser = await tool("playwright-core").chromium.launch({
  executablePath,
  // The page needs no network, so the browser gets none.
  args: ["--disable-background-networking", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
})
for (const [major, alias] of Object.entries({ 3: {}, 4: { effect: "effect4" } })) {
  expectJobDone(`Chromium ${browser.version()}, Effect ${major}`, await outcome(await browser.newPage(), bundle(alias)))
}
await browser.close()
