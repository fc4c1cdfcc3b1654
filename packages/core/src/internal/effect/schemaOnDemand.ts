// `#schema` on Node. Effect's `Schema` takes several times as long to load as all of this package, so it is fetched at
// first use. Whoever has a schema has loaded it, and `require` gives that same instance synchronously.

interface Builtins {
  getBuiltinModule(name: "module"): { createRequire(from: string): (path: string) => object }
  getBuiltinModule(name: "url"): { fileURLToPath(url: string): string }
}

export const schemaModule = (): object => {
  const host = (globalThis as unknown as { readonly process: Builtins }).process
  const { url, resolve } = import.meta as unknown as { readonly url: string; resolve(name: string): string }
  // Resolved as an import, or Effect 3 would give its CommonJS build.
  const path = host.getBuiltinModule("url").fileURLToPath(resolve("effect/Schema"))
  return host.getBuiltinModule("module").createRequire(url)(path)
}
