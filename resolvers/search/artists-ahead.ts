// A word such as "black" is in many titles, yet a listener who types only that most often means an artist.
// The offline client ranks with this too, so it uses nothing of AppSync's.

export type NamedArtist = { name: string; trackCount: number };

/** Names are folded. */
function closeness(name: string, text: string): number {
  if (name === text || name === `the ${text}`) return 2;
  return name.startsWith(`${text} `) ? 1 : 0;
}

/** The two artists whose names come closest to the text, and then the one with the most tracks that holds its words. */
export function artistsAhead<Artist extends NamedArtist>(artists: Artist[], text: string): Artist[] {
  const holders = artists.filter((artist) => ` ${artist.name} `.indexOf(` ${text} `) >= 0);
  const chosen: number[] = [];
  for (const weight of [1, 1, 0]) {
    let best = -1;
    let index = 0;
    for (const artist of holders) {
      const rival = holders[Math.max(best, 0)] as Artist;
      const lead = weight * (closeness(artist.name, text) - closeness(rival.name, text));
      const wins = best < 0 || lead > 0 || (lead >= 0 && artist.trackCount > rival.trackCount);
      if (wins && (weight < 1 || chosen.indexOf(index) < 0)) best = index;
      index += 1;
    }
    if (best >= 0 && chosen.indexOf(best) < 0) chosen.push(best);
  }
  return chosen.map((index) => holders[index] as Artist);
}
