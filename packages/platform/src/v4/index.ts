export * as FromPlatform from "./FromPlatform.js"
export * as ToPlatform from "./ToPlatform.js"
