// A local file's URL names the server's host and port, and tracks and albums store that URL. So when a data folder is
// served at another address, each such URL is updated. That goes through the API, so that apps' copies follow too.
import { type Kind, kindNames, pluralOf, rulesOf } from '../../../resolvers/catalog/kinds.js';
import type { LocalRuntime } from '../../local/runtime.js';
import { PatientApi } from '../../transfer/api/patient-api.js';
import { type Item, syncPages } from '../../transfer/api/sync.js';
import type { ApiClient } from '../api-client.js';

/** Holds the address that all stored URLs have. It is blank while they are changing, so that the next start finishes. */
const MARKER = 'media-address';
const UPDATES_PER_REQUEST = 20;

/** The update that moves an item's URLs to `mediaUrl`, if it has any that differ from that only in host or port. */
function updateFor(kind: Kind, item: Item, mediaUrl: URL): object[] {
  const changes = Object.entries(rulesOf(kind)).flatMap<[string, string]>(([field, { format }]) => {
    const [, host, path] = (format === 'url' && /^http:\/\/([^/]+)(.*)/.exec(String(item[field]))) || [];
    return path?.startsWith(`${mediaUrl.pathname}/`) && host !== mediaUrl.host ? [[field, mediaUrl.origin + path]] : [];
  });
  return changes.length > 0 ? [{ ...Object.fromEntries(changes), id: item.id, expectedVersion: item.version }] : [];
}

export async function followAddress(runtime: LocalRuntime, client: ApiClient, stop: AbortSignal): Promise<void> {
  const { folder } = runtime.surroundings;
  const { MediaUrl } = runtime.api.definition.outputs;
  const previous = folder.read(MARKER);
  if (!MediaUrl || previous === MediaUrl) return;
  // Without a marker, no file has been stored yet.
  if (previous !== undefined) {
    const mediaUrl = new URL(MediaUrl);
    console.log(`This data was last served at another address. Pointing its audio and covers to ${mediaUrl.host}...`);
    folder.write(MARKER, '');
    const api = new PatientApi(client);
    for await (const page of syncPages(api)) {
      for (const kind of kindNames()) {
        const updates = page[pluralOf(kind)].flatMap((item) => updateFor(kind, item, mediaUrl));
        while (updates.length > 0) {
          stop.throwIfAborted();
          // An item that someone has changed meanwhile is refused, and comes again on a later page.
          await api.mutate('update', kind, updates.splice(0, UPDATES_PER_REQUEST));
        }
      }
    }
  }
  folder.write(MARKER, MediaUrl);
}
