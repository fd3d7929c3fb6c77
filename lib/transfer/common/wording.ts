import { fingerprint } from './identity.js';

/** Shows a value from a file in a message: short, and with nothing that a terminal would act on. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function count(amount: number, noun?: string): string {
  const digits = amount.toLocaleString('en-US');
  return noun ? `${digits} ${noun}${amount === 1 ? '' : 's'}` : digits;
}

export function quoteAll(texts: string[]): string {
  const shown = texts.slice(0, 30).map(quote).join(', ');
  return texts.length > 30 ? `${shown} and ${texts.length - 30} more` : shown;
}

/** Counts how often each of import's rules guessed. A text counts once, however often it is read. */
export class Guesses {
  private readonly rules = new Map<string, { noun: string; example: string; texts: Set<number> }>();

  note(noun: string, text: string, outcome: string): void {
    const rule = this.rules.get(outcome) ?? { noun, example: quote(text), texts: new Set<number>() };
    this.rules.set(outcome, rule);
    rule.texts.add(fingerprint(text));
  }

  sentences(): string[] {
    return [...this.rules].map(
      ([outcome, { noun, example, texts }]) =>
        `${count(texts.size, noun)}, such as ${example}, ${texts.size === 1 ? 'was' : 'were'} ${outcome}.`,
    );
  }
}
