import { isRecord, parseJson } from '../json.js';

/** Reads options from `cdk.json`, where they have types, or from `-c`, where all are text. */
export class ContextOptions {
  private readonly read = new Set<string>();

  constructor(private readonly context: Record<string, unknown>) {}

  /** The context's keys that nothing has asked for. */
  unread(): string[] {
    return Object.keys(this.context).filter((name) => !this.read.has(name));
  }

  text(name: string, pattern: RegExp, expected: string): string | undefined {
    this.read.add(name);
    const value = this.context[name];
    if (value === undefined || value === null) return undefined;
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    if (!pattern.test(text)) throw new Error(`The option ${name} is "${text}". Give ${expected}.`);
    return text;
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name, /^(true|false)$/, 'true or false');
    return text ? text === 'true' : undefined;
  }

  integer(name: string): number | undefined {
    const text = this.text(name, /^\d+$/, 'a whole number');
    return text ? Number(text) : undefined;
  }

  /** `-c` takes the object as JSON. */
  object(name: string, example: string): object | undefined {
    const text = this.text(name, /^\s*\{/, `an object such as ${example}`);
    const value = text && parseJson(text);
    if (text && !isRecord(value)) throw new Error(`The option ${name} is "${text}". Give JSON such as ${example}.`);
    return value as object | undefined;
  }

  /** `-c` takes the list with commas between its words. */
  flagOrList(name: string, things: string): boolean | string[] | undefined {
    const text = this.text(name, /^(\w+(,\w+)*|\[("\w+",?)*\])$/, `true, false or a list of ${things}`);
    if (text === undefined) return undefined;
    return text === 'true' || text === 'false' ? text === 'true' : [...(text.match(/\w+/g) ?? [])];
  }

  date(name: string): Date | undefined {
    const text = this.text(name, /^\d{4}-\d\d-\d\d(T.+)?$/, 'a date as YYYY-MM-DD');
    return text ? new Date(text) : undefined;
  }
}
