import { Token } from 'aws-cdk-lib';

/** The names of tables that an earlier stack left behind, or that were restored. The stack makes those left out. */
export interface ExistingTables {
  readonly artists?: string;
  readonly albums?: string;
  readonly tracks?: string;
  readonly search?: string;
  readonly libraries?: string;
  readonly partnerTokens?: string;
}

const TABLES: (keyof ExistingTables)[] = ['artists', 'albums', 'tracks', 'search', 'libraries', 'partnerTokens'];
/** Their items refer to each other. Albums are left out, because the first release had no table for them. */
const INSEPARABLE: (keyof ExistingTables)[] = ['artists', 'tracks', 'search'];
/** Each can be restored by itself. */
const INDEPENDENT: string[] = ['libraries', 'partnerTokens'];

export function checkExistingTables(tables: ExistingTables): void {
  const named = Object.entries<unknown>({ ...tables }).filter(([, name]) => name !== undefined);
  for (const [table, name] of named) {
    if (!(TABLES as string[]).includes(table)) {
      throw new Error(`existingTables has the key "${table}". Use only ${TABLES.join(', ')}.`);
    }
    if (typeof name !== 'string' || !(Token.isUnresolved(name) || /^[\w.-]{3,255}$/.test(name))) {
      throw new Error(`existingTables.${table} is ${JSON.stringify(name)}. Give a table's name, not its ARN.`);
    }
    const twin = named.find(([other, otherName]) => other !== table && otherName === name);
    if (twin) throw new Error(`existingTables names ${name} as both ${table} and ${twin[0]}. Give each its own.`);
  }
  const missing = INSEPARABLE.filter((table) => !tables[table]);
  if (missing.length > 0 && named.some(([table]) => !INDEPENDENT.includes(table))) {
    throw new Error(`existingTables lacks ${missing.join(' and ')}. Name ${INSEPARABLE.join(', ')} together.`);
  }
}
