const CHUNK_SIZE = 1 << 20;

/**
 * JSON values by fingerprint, in buffers. On the JavaScript heap, which grows to a multiple of what it holds,
 * an entry for each of a million rows would take three times the memory.
 */
export class PackedMap<Value> {
  /** A hash table with linear probing: a key, and then its value's address plus one. */
  private table = new Float64Array(2 * 1024);
  private readonly chunks: Buffer[] = [];
  private used = 0;
  private entries = 0;

  get size(): number {
    return this.entries;
  }

  *values(): Generator<Value> {
    for (let slot = 0; slot < this.table.length; slot += 2) {
      if (this.table[slot + 1]) yield JSON.parse(this.textAt(slot)!) as Value;
    }
  }

  get(key: number): Value | undefined {
    const text = this.textAt(this.slotOf(key));
    return text === undefined ? undefined : (JSON.parse(text) as Value);
  }

  /** The room of a replaced value is not reused. */
  set(key: number, value: Value): void {
    const [slot, text] = [this.slotOf(key), JSON.stringify(value)];
    const earlier = this.textAt(slot);
    if (text === earlier) return;
    this.table[slot] = key;
    this.table[slot + 1] = this.append(`${text}\n`) + 1;
    if (earlier === undefined && ++this.entries > this.table.length * 0.35) this.grow();
  }

  private slotOf(key: number): number {
    let slot = (key % (this.table.length / 2)) * 2;
    while (this.table[slot + 1] && this.table[slot] !== key) slot = (slot + 2) % this.table.length;
    return slot;
  }

  private textAt(slot: number): string | undefined {
    const address = (this.table[slot + 1] ?? 0) - 1;
    const [chunk, start] = [this.chunks[Math.floor(address / CHUNK_SIZE)], address % CHUNK_SIZE];
    return chunk?.toString('utf8', start, chunk.indexOf(10, start));
  }

  private append(line: string): number {
    const length = Buffer.byteLength(line);
    if (this.chunks.length === 0 || this.used + length > CHUNK_SIZE) {
      this.chunks.push(Buffer.allocUnsafe(Math.max(CHUNK_SIZE, length)));
      this.used = 0;
    }
    const address = (this.chunks.length - 1) * CHUNK_SIZE + this.used;
    this.used += this.chunks.at(-1)!.write(line, this.used);
    return address;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Float64Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1]) this.table.set(old.subarray(slot, slot + 2), this.slotOf(old[slot]!));
    }
  }
}
