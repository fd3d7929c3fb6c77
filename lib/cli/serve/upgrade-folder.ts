import type { LocalRuntime } from '../../local/runtime.js';
import type { ApiClient } from '../api-client.js';
import { upgrade } from '../upgrade.js';

/** Written last, so that an interrupted upgrade runs again at the next start. */
const MARKER = 'rows-version';
/** Raise it when stored items need rows that they lack. */
const ROWS_VERSION = 3;

export async function upgradeFolder(
  runtime: LocalRuntime,
  api: ApiClient,
  { areTablesNew, stop }: { areTablesNew: boolean; stop: AbortSignal },
): Promise<void> {
  const { folder } = runtime.surroundings;
  // `--assembly` may name another stack, or an earlier release of this one.
  const canUpgrade = !!runtime.api.schema.getQueryType()?.getFields().listGenres;
  if (!canUpgrade || Number(folder.read(MARKER)) >= ROWS_VERSION) return;
  try {
    if (!areTablesNew) {
      console.log('This data is from an earlier release. Adding the search rows that it lacks...');
      await upgrade(api, stop);
    }
    folder.write(MARKER, `${ROWS_VERSION}\n`);
  } catch (error) {
    if (stop.aborted) throw error;
    console.error(`${(error as Error).message}\nThe catalog works without those rows. The next start tries again.`);
  }
}
