// The kinds of scenario. The weights keep those that wait in real time, or that start a process, rare.
import { abandoned } from "./kinds/abandoned.js"
import { abort } from "./kinds/abort.js"
import { child } from "./kinds/child.js"
import { closing } from "./kinds/closing.js"
import { crowd } from "./kinds/crowd.js"
import { duplex } from "./kinds/duplex.js"
import { hotLoop } from "./kinds/hotLoop.js"
import { newData } from "./kinds/newData.js"
import { position } from "./kinds/position.js"
import { rewrap } from "./kinds/rewrap.js"
import { sharedFile } from "./kinds/sharedFile.js"
import { stalledPeer } from "./kinds/stalledPeer.js"
import { stdin } from "./kinds/stdin.js"
import { streams } from "./kinds/streams.js"
import { text } from "./kinds/text.js"
import { transfer } from "./kinds/transfer.js"
import type { Build, Scene } from "./scene.js"

export const KINDS = {
  transfer: { weight: 250, run: transfer },
  crowd: { weight: 40, run: crowd },
  rewrap: { weight: 100, run: rewrap },
  stdin: { weight: 60, run: stdin },
  duplex: { weight: 40, run: duplex },
  streams: { weight: 40, run: streams },
  text: { weight: 70, run: text },
  position: { weight: 100, run: position },
  "shared-file": { weight: 50, run: sharedFile },
  "new-data": { weight: 90, run: newData },
  abandoned: { weight: 70, run: abandoned },
  closing: { weight: 80, run: closing },
  "stalled-peer": { weight: 2, run: stalledPeer },
  abort: { weight: 4, run: abort },
  child: { weight: 2, run: child },
  "hot-loop": { weight: 2, run: hotLoop },
} satisfies Record<string, { weight: number; run: (scene: Scene) => Build<void> }>

export type Kind = keyof typeof KINDS

export const isKind = (name: string): name is Kind => Object.hasOwn(KINDS, name)
