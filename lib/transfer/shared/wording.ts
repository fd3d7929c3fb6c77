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
