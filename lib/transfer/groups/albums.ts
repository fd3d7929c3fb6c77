import type { Values } from '../shared/fields.js';
import { albumIdentity, fingerprint, foldName } from '../shared/identity.js';
import { PackedMap } from '../shared/packed-map.js';
import type { AlbumRow, NamedAlbum, Remark, TrackRow } from '../shared/source.js';

interface Facts {
  values?: Values;
  /** The artists who may own an album that the file knows by an id. */
  owners?: string[];
  isOwnerStated?: boolean;
  /** The album's first row, in a file that lists albums. */
  location?: string;
}

/** Gathers what all of an album's rows say about it, since any one of them may be the first to be written. */
export class AlbumSurvey {
  private readonly facts = new PackedMap<Facts>();

  observe(row: TrackRow | AlbumRow): void {
    const { album } = row;
    if (!album) return;
    const key = keyOf(album);
    const facts = this.facts.get(key) ?? {};
    for (const [field, value] of Object.entries(album.values)) {
      if (value === null || field === 'title') continue;
      const known = (facts.values ??= {})[field];
      // No album is older than its tracks.
      if (known === undefined || (field === 'releaseDate' && String(value) > String(known)))
        facts.values[field] = value;
    }
    if (row.type === 'album') facts.location ??= row.location;
    else if (album.sourceId && !facts.isOwnerStated) Object.assign(facts, ownersAfter(facts.owners, row, album));
    if (Object.keys(facts).length > 0) this.facts.set(key, facts);
  }

  resolve<Row extends TrackRow | AlbumRow>(row: Row): Row | Remark {
    if (!row.album || this.facts.size === 0) return row;
    const { values, owners, location = row.location } = this.facts.get(keyOf(row.album)) ?? {};
    if (location !== row.location)
      return { type: 'merged', location: row.location, message: `it is the same album as ${location}` };
    Object.assign(row.album.values, values);
    if (owners) row.album.artist = owners[0] ?? null;
    return row;
  }
}

function keyOf(album: NamedAlbum): number {
  return fingerprint(albumIdentity(album));
}

/** Without an album artist, an album belongs to whoever is credited on every track, or else it is a compilation. */
function ownersAfter(owners: string[] | undefined, row: TrackRow, album: NamedAlbum): Facts {
  if (!album.isArtistAssumed) return { owners: album.artist ? [album.artist] : [], isOwnerStated: true };
  const credited = [row.artist, ...row.featured];
  return { owners: owners?.filter((owner) => credited.map(foldName).includes(foldName(owner))) ?? credited };
}
