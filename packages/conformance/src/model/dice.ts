const LETTERS = Buffer.from("aaabcdefghijklmnopqrstuvwxyz \n\t!")

/** The choices of one scenario, which its seed decides. */
export class Dice {
  private state: number

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1
    this.below(1)
  }

  /** A whole number from 0 to `bound - 1`, by xorshift. */
  below(bound: number): number {
    this.state ^= this.state << 13
    this.state ^= this.state >>> 17
    this.state ^= this.state << 5
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound)
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0
  }

  pick<A>(choices: ReadonlyArray<A>): A {
    return choices[this.below(choices.length)]!
  }

  /** The name of one of the choices, each as often as its weight says. */
  weighted<Name extends string>(choices: Record<Name, { readonly weight: number }>): Name {
    const names = Object.keys(choices) as Array<Name>
    let roll = this.below(names.reduce((total, name) => total + choices[name].weight, 0))
    return names.find((name) => (roll -= choices[name].weight) < 0)!
  }

  /** Lines of ASCII, with some letters far more common than others. */
  letters(length: number): Uint8Array {
    return new Uint8Array(length).map(() => LETTERS[this.below(LETTERS.length)]!)
  }

  /** Cuts `0..length` into a few ranges, of which some may be empty. */
  ranges(length: number): Array<[start: number, end: number]> {
    const ends = Array.from({ length: this.below(6) }, () => this.below(length + 1)).toSorted((a, b) => a - b)
    return [...ends, length].map((end, index) => [ends[index - 1] ?? 0, end])
  }

  /** A size from 1 to `most`. One time in three it is tiny, since faults hide at the edges. */
  size(most: number): number {
    return 1 + this.below(this.oneIn(3) ? Math.min(most, 4) : most)
  }

  /** Dice of their own for one part, so that its choices do not depend on the order in which fibers run. */
  split(): Dice {
    return new Dice(this.below(2 ** 31))
  }
}
