import { expect, it } from "vitest"
import { LinkedList } from "../src/internal/effect/linkedList.js"

const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]))

it("a linked list keeps its order whichever items leave, and takes them back at its end", () => {
  for (const order of orders([0, 1, 2, 3])) {
    const items = [0, 1, 2, 3].map((id) => ({ id }))
    const list = new LinkedList()
    const ids = () => list.toArray().map(({ id }) => id)
    for (const item of items) list.push(item)
    order.forEach((id, step) => {
      list.remove(items[id])
      expect(ids()).toEqual(order.slice(step + 1).sort())
      expect(list.size).toBe(3 - step)
    })
    for (const id of order) list.push(items[id])
    expect(ids()).toEqual(order)
  }
})
