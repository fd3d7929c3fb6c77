// Plain data, so that the listener's client reads it too.
import type { Rule } from '../catalog/kinds.js';

export const PLAYLIST_RULES: Record<'name' | 'description', Rule> = {
  name: { format: 'text', max: 500, required: true },
  description: { format: 'text', max: 5000 },
};
