/** A stream of numbers that its seed alone decides, the same on every engine. It is not fit for secrets. */
export class Random {
  private state: number

  /** Any number is a seed. Numbers that differ in any bit, as 1 and 1.5 or 0 and 2^32 do, are different seeds. */
  constructor(seed: number) {
    const bits = new DataView(new ArrayBuffer(8))
    bits.setFloat64(0, seed)
    this.state = scramble(bits.getInt32(0)) ^ bits.getInt32(4)
  }

  /** A number from 0 up to, but not including, 1. */
  fraction(): number {
    this.state = (this.state + GOLDEN_RATIO) | 0
    return (scramble(this.state) >>> 0) / 2 ** 32
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1))
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(length).map(() => this.between(0, 255))
  }
}

const GOLDEN_RATIO = 0x9e3779b9

/** The finalizer of MurmurHash3: each bit of the input changes about half of the output. */
const scramble = (value: number): number => {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
  return x ^ (x >>> 16)
}
