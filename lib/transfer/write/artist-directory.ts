import { describeError } from '../../client/transport/protocol.js';
import { artistKey, importedArtistId } from '../import/identity.js';
import type { Tally } from '../import/tally.js';
import { quote } from '../wording.js';
import type { KnownCatalog } from './known-catalog.js';
import type { PatientApi } from '../api/patient-api.js';

export type ArtistLookup = { id: string } | { refusal: string };

/** Gives each name in a table one artist, and creates it when its first track is about to be added. */
export class ArtistDirectory {
  // Promises, so that parallel batches wait for one creation.
  private readonly lookups = new Map<string, Promise<ArtistLookup>>();
  private readonly recreated = new Set<string>();

  constructor(
    private readonly api: PatientApi,
    private readonly known: KnownCatalog,
    private readonly tally: Tally,
  ) {}

  /** With `areGone`, the earlier answers for these names turned out to be deleted artists. */
  async lookUp(names: { name: string; place: string }[], areGone = false): Promise<Map<string, ArtistLookup>> {
    const keyed = names.map(({ name, place }) => [name, artistKey(name), place] as const);
    const missing = new Map<string, string>();
    for (const [name, key, place] of keyed) {
      if (missing.has(key) || (areGone ? this.recreated : this.lookups).has(key)) continue;
      const [id] = areGone ? [] : this.known.artistsNamed(key);
      if (areGone) this.recreated.add(key);
      if (id && this.known.countNamesakes(key) > 1) {
        this.tally.warn(place, `several artists are named ${quote(name)}; new tracks go to the one with id ${id}`);
      }
      if (id) this.lookups.set(key, Promise.resolve({ id }));
      else missing.set(key, name);
    }
    this.create(missing);
    return new Map(await Promise.all(keyed.map(async ([name, key]) => [name, await this.lookups.get(key)!] as const)));
  }

  private create(names: Map<string, string>): void {
    const inputs = [...names].map(([key, name]) => ({ id: importedArtistId(key), restore: true, name }));
    const request = this.api.create('Artist', inputs);
    for (const [index, key] of [...names.keys()].entries()) {
      const lookup = request.then((refusals): ArtistLookup => {
        const refusal = refusals[index];
        if (!refusal) this.tally.summary.artists.added++;
        // A conflict means that an earlier import made this artist, and someone has edited it.
        else if (refusal.errorType !== 'Conflict') return { refusal: describeError(refusal) };
        return { id: importedArtistId(key) };
      });
      this.lookups.set(key, lookup);
    }
  }
}
