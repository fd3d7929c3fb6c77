import { SIGNS } from './words.js';

/** "A$H Ledger" gives "AsH Ledger". Folding alone would take the sign for a space. */
export function spellSigns(label: string): string {
  let spelt = label;
  for (const rule of SIGNS) spelt = spelt.replaceAll(rule.sign, rule.letter);
  return spelt;
}
