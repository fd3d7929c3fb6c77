/** A construct id that changes with an option's number, so that raising the number replaces the resource. */
export function generationId(option: string, generation = 1): string {
  if (!Number.isInteger(generation) || generation < 1) {
    throw new Error(`${option} is ${generation}. Give a whole number from 1, higher than the last one.`);
  }
  return `Generation${generation}`;
}
