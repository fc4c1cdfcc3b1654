// The rows and records of the codec jobs. A weight reads each field, so that no contender can leave one out.

export interface Row {
  readonly id: number
  readonly name: string
  readonly score: number
  readonly active: boolean
}

export const rowAt = (id: number): Row => ({ id, name: `user ${id % 9973}`, score: (id % 800) / 8, active: id % 3 > 0 })

export const weightOfRow = ({ id, name, score, active }: Row): number => (id & 7) + name.length + score + Number(active)

/** In bytes: 8 bits, 32 big-endian, 16 signed little-endian, 8, a big-endian double, and a string after its length. */
export interface Reading {
  readonly kind: number
  readonly id: number
  readonly level: number
  readonly flags: number
  readonly value: number
  readonly sensor: string
}

const READINGS = Array.from({ length: 1024 }, (_, index) => ({
  kind: index % 3,
  id: index * 7919,
  level: index - 512,
  flags: index & 0xff,
  value: index / 4,
  sensor: `sensor-${index}`,
}))

export const readingAt = (index: number): Reading => READINGS[index & 1023]!

export const weightOfReading = ({ id, level, flags, value, sensor }: Omit<Reading, "kind">): number =>
  (id & 7) + level + flags + value + sensor.length

export const bufferOfReading = ({ kind, id, level, flags, value, sensor }: Reading): Buffer => {
  const length = Buffer.byteLength(sensor)
  const bytes = Buffer.allocUnsafe(17 + length)
  bytes.writeUInt8(kind, 0)
  bytes.writeUInt32BE(id, 1)
  bytes.writeInt16LE(level, 5)
  bytes.writeUInt8(flags, 7)
  bytes.writeDoubleBE(value, 8)
  bytes.writeUInt8(length, 16)
  bytes.write(sensor, 17)
  return bytes
}
