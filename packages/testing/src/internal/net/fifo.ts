interface Node<A> {
  readonly item: A
  next?: Node<A>
}

/** A queue that stays quick however long it grows, which an array's `shift` does not. */
export class Fifo<A> {
  private head: Node<A> | undefined
  private tail: Node<A> | undefined

  get first(): A | undefined {
    return this.head?.item
  }

  add(item: A): void {
    const node = { item }
    if (this.head === undefined) this.head = node
    else this.tail!.next = node
    this.tail = node
  }

  dropFirst(): void {
    this.head = this.head?.next
  }

  clear(): void {
    this.head = this.tail = undefined
  }
}
