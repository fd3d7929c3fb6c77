import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import { isField, responseKey, selectionsIn } from './selections.js';

const MAX_VALUES = 500_000;
const MAX_CHARACTERS = 16_000_000;
/** An error takes about as much memory as this many values. */
const VALUES_PER_ERROR = 25;

export const RESPONSE_TOO_LARGE = `The local runtime's responses may have ${MAX_VALUES} values and ${MAX_CHARACTERS} characters.`;

/** Counts a response before it is built: aliases and fragments can ask for more than fits in memory, with few resolvers. */
export class ResponseSize {
  private values = 0;
  private characters = 0;
  private readonly shapes = new Map<readonly FieldNode[], { values: number; characters: number }>();

  get isTooLarge(): boolean {
    return this.values > MAX_VALUES || this.characters > MAX_CHARACTERS;
  }

  /** Adds a field's value, and the members that are selected of it. */
  add(value: unknown, info: GraphQLResolveInfo): void {
    if (typeof value === 'string') this.characters += value.length;
    if (typeof value !== 'object' || value === null) return;
    const count = Array.isArray(value) ? value.length : 1;
    const shape = this.shapes.get(info.fieldNodes) ?? this.measure(info);
    this.values += count * shape.values;
    this.characters += info.fieldNodes[0]?.selectionSet ? count * shape.characters : JSON.stringify(value).length;
  }

  addError(): void {
    this.values += VALUES_PER_ERROR;
  }

  private measure({ fieldNodes, fragments }: GraphQLResolveInfo): { values: number; characters: number } {
    const keys = new Set(selectionsIn(fieldNodes, fragments).filter(isField).map(responseKey));
    const shape = { values: 1 + keys.size, characters: [...keys].join('').length };
    this.shapes.set(fieldNodes, shape);
    return shape;
  }
}
