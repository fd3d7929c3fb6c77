import type { ColumnField } from '../fields.js';

/**
 * Headers that mean a field, the surest first, as `headerKey` writes them. Whole headers are compared,
 * so Playlist Name, Album Artist and Time Signature match nothing. A field that is not listed is found by its name.
 */
const NAMES: Partial<Record<ColumnField, string>> = {
  title: `tracktitle trackname songtitle songname title song name track mastermetadatatrackname
    titel titre titulo titolo tytul nom nombre nome naam namn navn название имя 名前 曲名 タイトル 名称 标题 歌名 제목`,
  artist: `artist artistname artistnames artists artistsname artistsnames artisttext artistcredit primaryartist
    performer performers singer band mastermetadataalbumartistname
    interpret interpretin kunstler kunstlerin artiste artista artistas artiest wykonawca
    исполнитель артист アーティスト 艺人 艺术家 歌手 아티스트`,
  album: `album albumname albumtitle albumtext collectionname releasetitle releasename mastermetadataalbumalbumname
    release альбом アルバム 专辑 앨범`,
  duration: `duration length lengthduration totaltime runningtime runtime time dur len
    dauer lange duree duracion durata duracao duur tijd tid czas длительность время 時間 时长 时间`,
  genre: `genre genres genrename genresname primarygenrename topgenre artistgenres playlistgenre
    genero genere gatunek жанр ジャンル 流派 장르`,
  releaseDate: `releasedate albumreleasedate datereleased released release releaseyear releasedyear yearreleased
    year albumyear date jahr annee ano anno jaar ar rok год 年 年份`,
};

const UNITS = {
  ms: /^(ms|msecs?|millis|milliseconds?)$/,
  seconds: /^(s|secs?|seconds?)$/,
  minutes: /^(mins?|minutes?)$/,
};

/** Drops case, accents, spaces and punctuation, so that Track Name, track_name and Track.Name are one. */
export function headerKey(header: string): string {
  return header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function wordsOf(header: string): string[] {
  const spaced = header.normalize('NFKC').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  // Written as one word too: DURATIONMS.
  return (
    spaced
      .toLowerCase()
      .replace(/(duration|length)(ms|sec)/, '$1 $2')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** The one unit that a header such as "Duration (ms)" names. */
export function unitIn(header: string): keyof typeof UNITS | undefined {
  const words = wordsOf(header);
  const units = Object.entries(UNITS).filter(([, pattern]) => words.some((word) => pattern.test(word)));
  return units.length === 1 ? (units[0]?.[0] as keyof typeof UNITS) : undefined;
}

/** Artist Name(s) and Genres may hold a list. */
export function isPlural(header: string): boolean {
  return /artists|artistas|names|performers|genres/.test(headerKey(header));
}

const RANKS = new Map(Object.entries(NAMES).map(([field, names]) => [field, names.split(/\s+/).map(headerKey)]));

/** How surely a header means a field: 0 is surest, and Infinity is not at all. */
export function rankOf(field: ColumnField, header: string): number {
  const names = RANKS.get(field) ?? [headerKey(field)];
  let key = headerKey(header);
  if (field === 'duration') {
    const isUnit = (word: string): boolean => /^(in|h|hh|m|mm|ss)$/.test(word) || unitIn(word) !== undefined;
    key =
      headerKey(
        wordsOf(header)
          .filter((word) => !isUnit(word))
          .join(''),
      ) || (/^(milli)?seconds$/.test(key) ? 'len' : '');
  }
  const rank = [key, key.replace(/^(track|song)/, '')].map((each) => names.indexOf(each)).find((index) => index >= 0);
  return rank ?? Infinity;
}
