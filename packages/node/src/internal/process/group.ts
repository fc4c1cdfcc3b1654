// A child's process group. Its id is the child's, and is free for reuse once the last member has gone.
import { readdirSync, readFileSync } from "node:fs"

const POLL_MILLIS = { whileClosing: 10, inBackground: 500 }

export const hasProcessGroups = (platform: string): boolean => platform !== "win32"

const exists = (id: number): boolean => {
  try {
    return process.kill(id, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH"
  }
}

const runsIn = (group: number, pid: string): boolean => {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1")
    const [state, , own] = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
    return Number(own) === group && state !== "Z"
  } catch {
    return false
  }
}

/** In a container with no init, nobody reaps an orphan, and its zombie stays a member for good. */
const hasOnlyZombies = (group: number): boolean => {
  try {
    const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name))
    return process.platform === "linux" && pids.includes(String(process.pid)) && !pids.some((pid) => runsIn(group, pid))
  } catch {
    return false
  }
}

export class ProcessGroup {
  /** From then on its id may be a stranger's, and is never used again. */
  isGone = false
  private hasLeader = true
  private isClosing = false
  private timer: NodeJS.Timeout | undefined = undefined

  constructor(
    private readonly id: number,
    private readonly onGone: () => void,
  ) {}

  /** The system has no event for the end of a group, so it is polled from here on. */
  noteLeaderExit(): void {
    this.hasLeader = false
    this.poll()
  }

  /** Polls often, and keeps this process alive until the group has gone, or `abandon` is called. */
  hurry(): void {
    this.isClosing = true
    if (!this.hasLeader) this.poll()
  }

  abandon(): void {
    clearTimeout(this.timer)
    this.isGone = true
  }

  /** Throws as `process.kill` does, unless no member is left. */
  signal(name: string): void {
    if (this.isGone || (!this.hasLeader && !this.hasMembers())) return
    try {
      process.kill(-this.id, name)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error
    }
  }

  /** A process that has the id of the dead leader shows that the id has been reused. */
  private hasMembers(): boolean {
    return exists(-this.id) && !exists(this.id)
  }

  private poll(): void {
    clearTimeout(this.timer)
    if (this.isGone) return
    this.isGone = !this.hasMembers() || (this.isClosing && hasOnlyZombies(this.id))
    if (this.isGone) return this.onGone()
    this.timer = setTimeout(() => this.poll(), this.isClosing ? POLL_MILLIS.whileClosing : POLL_MILLIS.inBackground)
    if (!this.isClosing) this.timer.unref()
  }
}
