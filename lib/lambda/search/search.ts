// The second stage: reads rows in rounds until a good match turns up, then reads the likeliest items and ranks them.
import type { SearchAnswer, SearchRequest } from '../../../resolvers/search/invocation.js';
import { nameOfFolded } from '../../search/name.js';
import { check } from './check.js';
import { Findings } from './findings.js';
import { probesFor } from './probes.js';
import { Reader, ROW_BYTES, type Budget, type Tables } from './reader.js';
import { Reads, type Probe } from './reads.js';

/** For a whole search, of both stages. */
export const BUDGET: Budget = { calls: 24, units: 150 };
/** For the pipeline's three queries and its batch, and for a last batch of albums and featured artists. */
const FOR_PIPELINE: Budget = { calls: 5, units: 15 };
/** For at least fifteen items, and then their artists. */
const FOR_CHECKING: Budget = { calls: 2, units: 30 };

/** How many reads each round makes at once, and the score that makes another round needless. */
const ROUNDS = [
  { size: 6, enough: 0.85 },
  { size: 4, enough: 0.65 },
  { size: 4, enough: 0.5 },
  { size: 3, enough: 0 },
];

async function gather(findings: Findings, reader: Reader): Promise<void> {
  const reads = new Reads();
  for (const { size, enough } of ROUNDS) {
    const probes: Probe[] = [];
    for (const probe of probesFor(findings, reads)) if (probes.length < size && reads.claim(probe)) probes.push(probe);
    const pages = await Promise.all(probes.map((probe) => reader.query(probe, probe.limit)));
    probes.forEach((probe, index) => {
      const page = pages[index];
      if (!page) return;
      reads.finish(probe, page.stoppedAt);
      findings.add(probe, page);
    });
    if (findings.hasMatch(enough)) return;
  }
}

export async function search(request: SearchRequest, tables: Tables): Promise<SearchAnswer> {
  const findings = new Findings(nameOfFolded(request.text, request.spelt), request.kinds);
  const spent = (request.rowsRead * ROW_BYTES) / 4096 + request.itemsRead;
  const units = BUDGET.units - FOR_PIPELINE.units - spent;
  const reader = new Reader(tables, {
    calls: BUDGET.calls - FOR_PIPELINE.calls - FOR_CHECKING.calls,
    units: units - FOR_CHECKING.units,
  });
  await gather(findings, reader);
  reader.left.calls += FOR_CHECKING.calls;
  reader.left.units += FOR_CHECKING.units;
  return check(findings, reader, request.limit);
}
