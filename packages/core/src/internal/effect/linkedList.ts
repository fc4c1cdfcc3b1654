/** An item carries its own links, so it can be in one list at a time. */
export interface ListItem<A> {
  previous: A | undefined
  next: A | undefined
}

/** For items that come and go often: a Set or a Map rebuilds its table whenever it becomes empty. */
export class LinkedList<A extends ListItem<A>> {
  first: A | undefined = undefined
  size = 0
  private last: A | undefined = undefined

  push(item: A): void {
    item.previous = this.last
    if (this.last === undefined) this.first = item
    else this.last.next = item
    this.last = item
    this.size++
  }

  /** `item` must be in this list. */
  remove(item: A): void {
    const { previous, next } = item
    if (previous === undefined) this.first = next
    else previous.next = next
    if (next === undefined) this.last = previous
    else next.previous = previous
    item.previous = item.next = undefined
    this.size--
  }

  toArray(): Array<A> {
    const items: Array<A> = []
    for (let item = this.first; item !== undefined; item = item.next) items.push(item)
    return items
  }
}
