// The two pairs of Node and Effect that the benchmark and the load test run on.
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs"
import { dirname, join } from "node:path"

export const SETTINGS = { effect4: "Node 24, Effect 4", effect3: "Node 20, Effect 3" } as const

export type Setting = keyof typeof SETTINGS

/** What each setting is called in the tables. */
export type Labels = Record<Setting, string>

/** The one that targets and headline figures are for. */
export const MAIN: Setting = "effect4"

export const isSetting = (name: string): name is Setting => Object.hasOwn(SETTINGS, name)

/** A Node, and a folder that has this package's `dist` beside an Effect. */
export interface Installation {
  readonly node: string
  readonly folder: string
}

export const bench: string = join(import.meta.dirname, "../..")

const script = <Exports>(name: string): Promise<Exports> =>
  import(new URL(`../../../../scripts/lib/${name}.js`, import.meta.url).href) as Promise<Exports>

const manifestOf = (folder: string): { readonly version: string; readonly dependencies: Record<string, string> } =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"))

const onEffect4 = async (): Promise<Installation> => {
  const { node, folder } = (await script<{ effect4Project(): Installation }>("effect4")).effect4Project()
  for (const name of Object.keys(manifestOf(bench).dependencies).filter((name) => !/^@?effect/.test(name))) {
    const link = join(folder, "node_modules", name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(realpathSync(join(bench, "node_modules", name)), link, "junction")
  }
  cpSync(join(bench, "dist"), join(folder, "dist"), { recursive: true })
  return { node, folder }
}

const onEffect3 = async (): Promise<Installation> => {
  const { nodeOf } = await script<{ nodeOf(major: number): string }>("nodes")
  return { node: nodeOf(20), folder: bench }
}

export const install = (setting: Setting): Promise<Installation> => (setting === "effect4" ? onEffect4() : onEffect3())

export const effectVersionOf = ({ folder }: Installation): string =>
  manifestOf(join(folder, "node_modules/effect")).version
