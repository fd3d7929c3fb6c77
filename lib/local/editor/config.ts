/** By path. `origin` is the server's, as the browser named it. */
export type ExtraFiles = Record<string, (origin: string) => string | Promise<string | Uint8Array>>;

/** What the query editor opens with. */
export interface EditorConfig {
  title: string;
  tabs: { query: string; variables?: string }[];
  /** The first is chosen at the start. */
  callers: { label: string; headers: Record<string, string> }[];
  /** Other pages that hold credentials, and so are guarded as the editor is. */
  extraFiles?: ExtraFiles;
  /** Files with nothing that could not ship in an app. Any device that can reach the server may open them. */
  publicFiles?: ExtraFiles;
}
