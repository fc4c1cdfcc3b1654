// The event loop of a simulation: it picks the next fiber by the seed, and keeps the time.
import { forgetCalls, operationCount, type SimulatedLoop } from "@effect-io/core/private"
import type { Random } from "../random.js"
import { type Timer, Timers } from "./timers.js"

type Task = () => void

/** As in Effect's own scheduler. */
const OPERATIONS_BEFORE_YIELD = 2048
/** Effect 3 takes some operations to return from a yield. Were it preempted in those, it would never get on. */
const OPERATIONS_TO_RESUME = 16

/** Fibers that never all wait still let timers through: after this many tasks, a millisecond has passed. */
const TASKS_PER_MILLISECOND = 1000

/** A call that is answered from memory is cheaper than one of Effect's operations, by about this much. */
const CALLS_PER_STEP = 4

export class Executor implements SimulatedLoop {
  /** In microseconds. */
  now = 0
  steps = 0
  /** A fiber runs only as a task. If a timer or the real world resumes one, it is queued instead. */
  private running: "nothing" | "task" | "callback" = "nothing"
  private ready: Array<Task> = []
  /** Preempted fibers that let all the others go first, as a race needs. */
  private overtaken: Array<Task> = []
  /** Whether the next task to be scheduled is the rest of a preempted fiber. */
  private hasPreempted = false
  private readonly preempted = new WeakSet<object>()
  /** What became ready after this millisecond's share of tasks had run. */
  private late: Array<Task> = []
  private immediates: Array<Task> = []
  private readonly timers = new Timers()
  private tasksRun = 0
  private stepsBeforeTask = 0
  /** The operations that each fiber of this task may run. There can be several, since one may start another in place. */
  private readonly budgets = new Map<object, number>()
  /** From 8 to 2,048. A race between neighbouring operations needs a low one, and a long lead a high one. */
  private readonly largestBudget: number

  /** @param onRealWakeUp Told when something outside the simulation resumes one of its fibers. */
  constructor(
    private readonly random: Random,
    private readonly onRealWakeUp: () => void,
  ) {
    this.largestBudget = OPERATIONS_BEFORE_YIELD >> random.between(0, 8)
  }

  get millis(): number {
    return Math.floor(this.now / 1000)
  }

  get isRunning(): boolean {
    return this.running !== "nothing"
  }

  /** Whether nothing can run until time passes. */
  get isIdle(): boolean {
    return this.ready.length + this.overtaken.length + this.late.length + this.immediates.length === 0
  }

  get nextTimerAt(): number | undefined {
    return this.timers.nextAt
  }

  schedule(task: Task): void {
    if (!this.isRunning) this.onRealWakeUp()
    const isOvertaken = this.hasPreempted && this.random.chance(0.5)
    this.hasPreempted = false
    ;(this.tasksRun >= TASKS_PER_MILLISECOND ? this.late : isOvertaken ? this.overtaken : this.ready).push(task)
  }

  /** Asked before each operation of a fiber. */
  shouldYield(fiber: object): boolean {
    if (this.running !== "task") return true
    this.steps++
    // Without the fiber's own count, core cannot keep a yield from coming between a call and its result.
    const count = operationCount(fiber)
    if (count === undefined) return this.steps - this.stepsBeforeTask > OPERATIONS_BEFORE_YIELD
    if (count <= this.budgetOf(fiber)) return false
    this.preempted.add(fiber)
    return (this.hasPreempted = true)
  }

  setImmediate(task: Task): void {
    this.immediates.push(task)
  }

  setTimeout(task: Task, millis: number): Timer {
    return this.timers.add(this.now + Math.ceil(millis * 1000), task)
  }

  countCalls(count: number): void {
    this.steps += count / CALLS_PER_STEP
  }

  /** Runs `change` with every fiber held back, so that none sees it half done. */
  atomically<A>(change: () => A): A {
    const { running } = this
    this.running = "callback"
    try {
      return change()
    } finally {
      this.running = running
    }
  }

  /** Runs one task; or, if none is ready, ends an iteration. If it is idle, the time jumps to the next timer. */
  advance(): void {
    this.steps++
    if (this.ready.length === 0) [this.ready, this.overtaken] = [this.overtaken, this.ready]
    if (this.ready.length > 0) this.runTask()
    else this.atomically(() => this.endIteration())
  }

  private budgetOf(fiber: object): number {
    let budget = this.budgets.get(fiber)
    if (budget === undefined) {
      budget = this.random.between(1, this.largestBudget) + (this.preempted.delete(fiber) ? OPERATIONS_TO_RESUME : 0)
      this.budgets.set(fiber, budget)
    }
    return budget
  }

  private runTask(): void {
    const { ready, random } = this
    const index = random.between(0, ready.length - 1)
    const task = ready[index]!
    ready[index] = ready.at(-1)!
    ready.pop()
    this.tasksRun++
    this.stepsBeforeTask = this.steps
    this.budgets.clear()
    forgetCalls()
    this.running = "task"
    try {
      task()
    } finally {
      this.running = "nothing"
    }
  }

  private endIteration(): void {
    if (this.isIdle) {
      this.now = Math.max(this.now, this.timers.nextAt ?? 0)
      this.tasksRun = 0
    } else if (this.tasksRun >= TASKS_PER_MILLISECOND) {
      this.now += 1000
      this.tasksRun = 0
      this.ready = this.late
      this.late = []
    }
    const { immediates } = this
    this.immediates = []
    for (const timer of this.timers.takeDue(this.now)) timer.task?.()
    for (const task of immediates) task()
  }
}
