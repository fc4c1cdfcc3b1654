export interface Timer {
  /** In microseconds of simulated time. */
  readonly at: number
  readonly order: number
  /** `undefined` once it has been cancelled. */
  task: (() => void) | undefined
}

const isBefore = (a: Timer, b: Timer): boolean => a.at < b.at || (a.at === b.at && a.order < b.order)

/** A binary heap. Timers that are due at the same time come out in the order in which they were set. */
export class Timers {
  private readonly heap: Array<Timer> = []
  private count = 0

  add(at: number, task: () => void): Timer {
    const { heap } = this
    const timer = { at, order: this.count++, task }
    let index = heap.length
    for (; index > 0 && isBefore(timer, heap[(index - 1) >> 1]!); index = (index - 1) >> 1) {
      heap[index] = heap[(index - 1) >> 1]!
    }
    return (heap[index] = timer)
  }

  /** When the first that has not been cancelled is due. */
  get nextAt(): number | undefined {
    while (this.heap.length > 0 && this.heap[0]!.task === undefined) this.takeFirst()
    return this.heap[0]?.at
  }

  /** Takes out those that are due at `now`. */
  takeDue(now: number): Array<Timer> {
    const due: Array<Timer> = []
    while ((this.nextAt ?? Infinity) <= now) due.push(this.takeFirst())
    return due
  }

  private takeFirst(): Timer {
    const { heap } = this
    const first = heap[0]!
    const last = heap.pop()!
    if (heap.length === 0) return first
    let index = 0
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1]!, heap[child]!)) child++
      if (!isBefore(heap[child]!, last)) break
      heap[index] = heap[child]!
      index = child
    }
    heap[index] = last
    return first
  }
}
