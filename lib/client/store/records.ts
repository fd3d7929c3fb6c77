import { keysOf, type KeyValueStore } from './key-value-store.js';

const BLOCK = 256;

export function parse<Value>(text: string | null | undefined): Value | undefined {
  try {
    return (JSON.parse(text ?? '') as Value | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The numbered values under one name. A number is used once. */
export class Records {
  /** Tells `sweep` how far to look in a store that cannot list its keys. */
  private readonly extentKey: string;

  constructor(
    private readonly store: KeyValueStore,
    readonly name: string,
  ) {
    this.extentKey = `${name}/extent`;
  }

  /** Gives undefined for one that is missing or damaged. */
  async read(number: number): Promise<object | undefined> {
    return parse<object>(await this.store.getItem(this.key(number)));
  }

  async write(number: number, record: object): Promise<void> {
    if (number > 0 && number % BLOCK === 0) await this.store.setItem(this.extentKey, String(number));
    await this.store.setItem(this.key(number), JSON.stringify(record));
  }

  /** Resolves to the numbers that could not be removed. */
  async remove(numbers: readonly number[]): Promise<number[]> {
    const left = [];
    for (const number of numbers) {
      try {
        await this.store.removeItem(this.key(number));
      } catch {
        left.push(number);
      }
    }
    return left;
  }

  /** Removes what a save that was cut short wrote, the last first, so that this too may be cut short. */
  async removeFrom(first: number): Promise<void> {
    const numbers = [];
    for (let number = first; await this.store.getItem(this.key(number)); number++) numbers.push(number);
    await this.remove(numbers.reverse());
  }

  /** Removes every record, with no root to say which there are. */
  async sweep(): Promise<void> {
    const isRecord = (key: string): boolean => key === this.key(Number(key.slice(this.name.length + 1)));
    const keys = (await keysOf(this.store))?.filter(isRecord) ?? (await this.probe());
    for (const key of keys) await this.store.removeItem(key);
    if (await this.store.getItem(this.extentKey)) await this.store.removeItem(this.extentKey);
  }

  private async probe(): Promise<string[]> {
    const found: string[] = [];
    let extent = Number(await this.store.getItem(this.extentKey)) || 0;
    for (let first = 0; first <= extent; first += BLOCK) {
      const keys = Array.from({ length: BLOCK }, (_, offset) => this.key(first + offset));
      const texts = await Promise.all(keys.map(async (key) => this.store.getItem(key)));
      found.push(...keys.filter((_, offset) => texts[offset]));
      // Format 1 kept no extent.
      if (texts.some(Boolean)) extent = Math.max(extent, first + 4 * BLOCK);
    }
    return found;
  }

  private key(number: number): string {
    return `${this.name}/${number}`;
  }
}
