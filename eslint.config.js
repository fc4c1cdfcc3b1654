import js from "@eslint/js"
import { createNodeResolver, importX } from "eslint-plugin-import-x"
import { defineConfig, globalIgnores } from "eslint/config"
import globals from "globals"
import { builtinModules } from "node:module"
import ts from "typescript-eslint"

const internals = { regex: "^@effect-io/[^/]+/internal/", message: "internal/ is not exported." }
const barrel = { regex: "^effect$", message: 'Import "effect/Module": the barrel triples the start-up time.' }
const nodeOnly = "This package also runs in browsers; what needs Node belongs in @effect-io/node."
const nodeModules = { regex: `^(node:.*|${builtinModules.join("|")})$`, message: nodeOnly }

const forbid = (...patterns) => ({
  "no-restricted-imports": ["error", { patterns: patterns.map((pattern) => ({ ...pattern, caseSensitive: true })) }],
})

/** Core's internals, lowest first. Each imports only from those before it, and from `IoError` and `IoSlice`. */
const layers = ["effect", "bytes", "driver", "inflight", "buffer", "format", "adapter", "service"]
const publicModules = {
  regex: "^(\\.\\./)+(?!Io(Error|Slice)\\.)[A-Z]",
  message: "internal/ imports no public module.",
}
const above = (index) => ({
  regex: `^(\\.\\./)+(internal/)?(${[...layers.slice(index + 1), "private.js"].join("|")})(/|$)`,
  message: `${layers[index]}/ imports only from: ${layers.slice(0, index + 1).join(", ")}.`,
})

export default defineConfig(
  globalIgnores([
    "**/dist/",
    "artifacts/",
    "coverage/",
    "docs/api/",
    ".ci/released/",
    "**/.scratch/",
    "**/.stryker-tmp/",
  ]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".js"],
      "import-x/ignore": ["node_modules", "/dist/"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      ...forbid(internals),
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/ban-ts-comment": ["error", { "ts-ignore": "allow-with-description" }],
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["packages/{node,platform}/src/**"], rules: forbid(internals, barrel) },
  {
    files: ["packages/{core,testing}/src/**"],
    rules: {
      ...forbid(internals, barrel, nodeModules),
      "no-restricted-globals": [
        "error",
        ...["Buffer", "process", "setImmediate", "clearImmediate"].map((name) => ({ name, message: nodeOnly })),
      ],
    },
  },
  ...layers.map((layer, index) => ({
    files: [`packages/core/src/internal/${layer}/**`],
    rules: forbid(internals, barrel, nodeModules, publicModules, above(index)),
  })),
)
