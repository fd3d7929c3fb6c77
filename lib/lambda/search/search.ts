// The second stage: reads rows in rounds until a good match turns up, then reads the likeliest items and ranks them.
import { isLive, labelOf, type Item } from '../../../resolvers/catalog/item.js';
import type { SearchAnswer, SearchRequest } from '../../../resolvers/search/invocation.js';
import { nameOf, nameOfFolded } from '../../search/name.js';
import { rank } from '../../search/rank.js';
import { Findings, type Lead, type Probe } from './findings.js';
import { probesFor } from './probes.js';
import { Reader, ROW_BYTES, type Budget, type Tables } from './reader.js';

/** For a whole search, of both stages. */
export const BUDGET: Budget = { calls: 24, units: 150 };
/** For the pipeline's three queries and its batch, and for a last batch of albums and featured artists. */
const FOR_PIPELINE: Budget = { calls: 5, units: 15 };
/** For at least fifteen items, and then their artists. */
const FOR_CHECKING: Budget = { calls: 2, units: 30 };

/** How many reads each round makes at once, and the score that makes another round needless. */
const ROUNDS = [
  { reads: 6, enough: 0.85 },
  { reads: 4, enough: 0.65 },
  { reads: 4, enough: 0.5 },
  { reads: 3, enough: 0 },
];

async function gather(findings: Findings, reader: Reader): Promise<void> {
  for (const { reads, enough } of ROUNDS) {
    const probes: Probe[] = [];
    for (const probe of probesFor(findings)) if (probes.length < reads && findings.claim(probe)) probes.push(probe);
    const pages = await Promise.all(probes.map((probe) => reader.query(probe, probe.limit)));
    probes.forEach((probe, index) => findings.add(probe, pages[index] ?? { items: [] }));
    const [best] = findings.of(findings.kinds);
    if (best?.missing.length === 0 && best.score >= enough) return;
  }
}

/** A row does not name the artist, who may account for the words that the title leaves over. */
function shortlist(findings: Findings, limit: number): Lead[] {
  const leads = findings.of(findings.kinds);
  const whole = leads.filter(({ missing }) => missing.length === 0);
  const partial = leads.filter(({ kind, missing, artist }) => missing.length > 0 && kind !== 'Artist' && !artist);
  const room = Math.max(0, 20 - whole.length * 4);
  return [...whole.slice(0, limit + 10), ...partial.slice(0, room)];
}

export async function search(request: SearchRequest, tables: Tables): Promise<SearchAnswer> {
  const typed = nameOfFolded(request.text);
  const findings = new Findings(typed, request.kinds);
  const spent = (request.rowsRead * ROW_BYTES) / 4096 + request.itemsRead;
  const units = BUDGET.units - FOR_PIPELINE.units - spent;
  const reader = new Reader(tables, {
    calls: BUDGET.calls - FOR_PIPELINE.calls - FOR_CHECKING.calls,
    units: units - FOR_CHECKING.units,
  });
  await gather(findings, reader);
  reader.left.calls += FOR_CHECKING.calls;
  reader.left.units += FOR_CHECKING.units;

  // Rows and indexes may be out of date, so only what these reads find counts.
  const keys = shortlist(findings, request.limit).slice(0, Math.max(0, reader.left.units / 2));
  const order = (item: Item): number => keys.findIndex(({ kind, id }) => kind === item.kind && id === item.id);
  const items = (await reader.get(keys)).filter(isLive).sort((a, b) => order(a) - order(b));
  const artistIds = new Set(items.flatMap(({ artistId }) => artistId ?? []));
  const artists = (await reader.get([...artistIds].map((id) => ({ kind: 'Artist', id })))).filter(isLive);
  const names = new Map(artists.map((artist) => [artist.id, nameOf(labelOf(artist))]));
  const candidates = items.map((item) => ({
    item,
    kind: item.kind,
    name: nameOf(labelOf(item)),
    artist: names.get(item.artistId ?? ''),
    trackCount: item.trackCount as number | undefined,
  }));
  const best = rank(typed, candidates)
    .slice(0, request.limit)
    .map(({ item }) => item);
  return { items: best, artists: artists.filter(({ id }) => best.some(({ artistId }) => artistId === id)) };
}
