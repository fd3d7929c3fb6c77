import { describe, expect, it } from 'vitest';
import { read, valuesOf } from './files.js';

const TRACK = { title: 'Song', artist: 'Band', album: 'Record', duration: 225, genre: 'Pop', releaseDate: '1998' };

describe('columns', () => {
  it.each([
    [
      'a playlist exporter',
      'Track URI,Track Name,Artist URI(s),Artist Name(s),Album Name,Album Artist Name(s),Album Release Date,Track Duration (ms),Artist Genres',
      'x:1,Song,x:2,Band,Record,Various,1998,225000,"Pop,Rock"',
    ],
    [
      'a data set',
      'track_id,track_name,track_artist,track_album_name,track_album_release_date,playlist_name,playlist_genre,playlist_subgenre,duration_ms',
      'x,Song,Band,Record,1998,Mix,Pop,Dance,225000',
    ],
    ['R', '"",Track.Name,Artist.Name,Album,top genre,year,Length.', '1,Song,Band,Record,Pop,1998,225'],
    [
      'DJ software',
      '#\tTrack Title\tArtist\tAlbum\tGenre\tBPM\tTime\tYear\tDate Added',
      '1\tSong\tBand\tRecord\tPop\t120\t03:45\t1998\t2020-01-01',
    ],
    [
      'a DJ history',
      'name,artist,start time,playtime,album,length,genre,year',
      'Song,Band,21:00:00,00:01:10,Record,03:45.12,Pop,1998',
    ],
    ['a DJ collection', 'Num.,Title,Artist,Time,Release,Genre,Release Date', '1,Song,Band,03:45,Record,Pop,1998'],
    ['a tag editor', 'Track;Title;Artist;Album;Date;Genre;Duration', '3;Song;Band;Record;1998;Pop;3:45'],
    [
      'a German player',
      'Name\tKünstler\tAlbum\tGenre\tDauer\tTitelnummer\tJahr',
      'Song\tBand\tRecord\tPop\t225\t3\t1998',
    ],
    [
      'a sheet with notes',
      'Title (required),Artist Name(s) [main],Album (if any),Length (in seconds),Genre（任意）,Year (YYYY)',
      'Song,Band,Record,225,Pop,1998',
    ],
    [
      'Exportify in Turkish',
      'Parça Adı,Sanatçı Adı,Albüm Adı,Albüm Çıkış Tarihi,Parça Süresi (ms),Sanatçı Türleri',
      'Song,Band,Record,1998,225000,Pop',
    ],
    [
      'Exportify in Arabic',
      'اسم الأغنية,أسماء الفنانين,اسم الألبوم,تاريخ إصدار الألبوم,مدة الأغنية (بالمللي ثانية),أنواع الفنان',
      'Song,Band,Record,1998,225000,Pop',
    ],
    ['a typed list', 'Track,Artist,Album,Length (min:sec),Genre,Released', 'Song,Band,Record,3:45,Pop,1998'],
  ])('are found in a file from %s', async (_, header, row) => {
    expect((await read(`${header}\n${row}`)).rows).toMatchObject([TRACK]);
  });

  it('are not found in look-alikes', async () => {
    await expect(read('Track,Playlist name,Album Artist\n1,Mix,Band')).rejects.toThrow(
      '--column title=HEADER --column artist=HEADER',
    );
    const { rows } = await read('Title,Artist,Time Signature,Date,Kind\nSong,Band,4,2021-03-04,MPEG');
    expect(rows).toMatchObject([{ duration: 0, releaseDate: null, genre: null }]);
  });

  it('can be named by header or number, or left out', async () => {
    const columns = { title: 'work', artist: '3', genre: '' };
    const { rows } = await read('Title,Work,Composer,Genre\nPart,Song,Band,Pop', { columns });
    expect(rows).toMatchObject([{ title: 'Song', artist: 'Band', genre: null }]);
  });

  it('must exist when they are named', async () => {
    await expect(read('Title,Artist\nSong,Band', { columns: { album: 'Disc' } })).rejects.toThrow(
      'no column for album ("Disc")',
    );
  });

  it('can be numbered in a file without a header', async () => {
    expect(
      await valuesOf('title', 'Band;One\nBand;Two', { noHeader: true, columns: { title: '2', artist: '1' } }),
    ).toEqual(['One', 'Two']);
  });

  it('must be chosen when two have one header', async () => {
    await expect(read('Name,Artist,Name\nSong,Band,Mix')).rejects.toThrow('--column title=1 or --column title=3');
  });

  it('are printed with their rivals', async () => {
    expect((await read('Name,Title,Artist\nMix,Song,Band')).notes).toMatch(/title +"Title" \(not "Name"/);
  });

  it('fall back from a missing date to the year', async () => {
    const file = 'Title,Artist,Year,Release Date\nOne,Band,1998,1998-06-21\nTwo,Band,1999,';
    expect(await valuesOf('releaseDate', file)).toEqual(['1998-06-21', '1999']);
  });
});
