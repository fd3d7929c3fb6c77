import type { Info } from '@aws-appsync/utils';
import { selectedRelations } from '../read/selection.js';
import { selectsAlbums } from '../read/sync-selection.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<Info>): Answers {
  return ctx.args.samples.map((info) => ({
    selectsAlbums: selectsAlbums(info),
    selectedRelations: selectedRelations(info, 1).map((relation) => relation.field),
  }));
}

export function response(): null {
  return null;
}
