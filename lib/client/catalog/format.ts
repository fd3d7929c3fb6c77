// The catalog's part of the stored format. Format 1 lacks the optional parts of the header, and is read as it is.
import type { Format } from '../store/format.js';
import { changesBetween, withChanges } from './changes.js';
import { SELECTED_FIELDS } from './operations.js';
import { blankState, type State } from './state.js';

const FIELDS = Object.values(SELECTED_FIELDS).join(' ');

interface Header {
  /** The fields that the client which stored the copy selects. */
  fields: string;
  formerCursor?: string | null;
  /** 0 or 1, which have one length, so that a full store can still take the change. */
  isFirstSent?: number;
}

export const CATALOG_FORMAT: Format<State, Header> = {
  version: 2,
  blank: blankState,
  headerOf: ({ formerCursor, isFirstSent }) => ({ fields: FIELDS, formerCursor, isFirstSent: Number(isFirstSent) }),

  stateOf(common, { fields, formerCursor, isFirstSent = 1 }, storedCursor) {
    // A sync from the beginning fetches the fields that an upgraded app adds.
    const cursor = fields === FIELDS ? common.cursor : null;
    return {
      ...(common as State),
      cursor,
      formerCursor: formerCursor ?? (cursor === null ? storedCursor : null),
      isFirstSent: !!isFirstSent && common.pending.length > 0,
    };
  },

  isNewer: ({ fields }) => fields.length > FIELDS.length,

  splitAnswers(saved, { pending, isFirstSent, refused, copy }) {
    const changes = changesBetween(saved.copy, copy);
    return {
      queue: { pending, isFirstSent, refused },
      addRows: (state) => (state.epoch === saved.epoch ? { copy: withChanges(state.copy, changes) } : {}),
    };
  },
};
