/**
 * What the resolvers and the operator ask of the eraser function: to remove a deleted playlist's entries, or, without
 * `playlistId`, the whole library. It answers whether it finished.
 */
export type EraseRequest = { listener: string; playlistId?: string };
