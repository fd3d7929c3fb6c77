export type { MusicCatalogProps } from './music-catalog-props.js';
export type { ExistingTables } from './stack/existing-tables.js';
export { MusicCatalog } from './music-catalog.js';
