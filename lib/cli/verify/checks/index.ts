import type { Trial } from '../trial.js';
import { appSettings, forgedEvent, partner, refusedWrite } from './access.js';
import { albumOrder, compilation, credits, isrc, move } from './albums.js';
import { eventsOf, subscription, walkthrough } from './events.js';
import { library, secondListener } from './library.js';
import { paging, sync } from './lists.js';
import { media } from './media.js';
import { forgivingSearch, genres, search, unspacedSearch } from './search.js';
import { conflict, noOrphans, partialUpdate, racingWrites } from './writes.js';

export const CHECKS: Record<string, (trial: Trial) => Promise<void>> = {
  walkthrough,
  'subscription with a filter': (trial) => subscription(trial, 'filter'),
  'subscription without a filter': (trial) => subscription(trial, 'null'),
  'subscription without arguments': (trial) => subscription(trial, 'none'),
  'artist events': (trial) => eventsOf(trial, 'Artist'),
  'album events': (trial) => eventsOf(trial, 'Album'),
  'track events': (trial) => eventsOf(trial, 'Track'),
  paging,
  search,
  'search without spaces': unspacedSearch,
  'forgiving search': forgivingSearch,
  genres,
  sync,
  'partial update': partialUpdate,
  'no orphans': noOrphans,
  conflict,
  'racing writes': racingWrites,
  'album order': albumOrder,
  compilation,
  credits,
  ISRC: isrc,
  move,
  media,
  library,
  'second listener': secondListener,
  'refused write': refusedWrite,
  'forged event': forgedEvent,
  partner,
  'app settings': appSettings,
};
