// What the resolvers and the operator ask of the eraser function, and what it answers.

/** To remove a deleted playlist's entries or, without `playlistId`, the whole library. */
export type EraseRequest = { listener: string; playlistId?: string };

/** `removed` counts rows. Unless it is done, ask again. */
export type EraseAnswer = { isDone: boolean; removed: number };
