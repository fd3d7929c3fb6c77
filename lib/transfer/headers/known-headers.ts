// Headers that mean a field, the surest first. Case, accents, spaces, punctuation and a leading "track" do not count.
// Whole headers are compared, so Playlist Name and Time Signature match nothing. A field is also found by its own name.

/** The ids of earlier imports derive from the columns that these picked, so add a header to `MORE_HEADERS`. */
export const FIRST_HEADERS: Record<string, string> = {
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

const ALBUM_DATE = `album-release-date album-date album-year Veröffentlichungsdatum-des-Albums date-de-sortie-de-l'album
  fecha-de-lanzamiento-del-álbum data-di-rilascio-dell'album data-de-lançamento-do-álbum releasedatum-van-het-album
  albumets-releasedatum albüm-çıkış-tarihi ημερομηνία-κυκλοφορίας-άλμπουμ تاريخ-إصدار-الألبوم アルバム発売日`;

/** Among them are those of every language in which Exportify writes. */
export const MORE_HEADERS: Record<string, string> = {
  title: `nom-du-titre nombre-de-la-canción canción nome-della-traccia brano nome-da-faixa música nummernaam låtens-namn
    parça-adı şarkı όνομα-κομματιού τίτλος اسم-الأغنية トラック名 歌曲 歌曲名 歌曲名称 歌曲名稱 曲目名称 곡명 tracks songs`,
  artist: `main-artist Künstlername(n) Künstlername nom(s)-de-l'artiste nom-de-l'artiste nombre(s)-del-artista
    nombre-del-artista nome-dell'artista nome(s)-do-artista nome-do-artista naam-van-artiest artistens-namn sanatçı-adı
    sanatçı όνομα/τα-καλλιτέχνη καλλιτέχνης أسماء-الفنانين アーティスト名 歌手名 歌手名称 演唱者 藝人 가수 artist-credit.name`,
  album: `nom-de-l'album nombre-del-álbum nome-dell'album nome-do-álbum naam-van-album albumets-namn albüm-adı
    όνομα-άλμπουμ άλμπουμ اسم-الألبوم アルバム名 专辑名 专辑名称 專輯 專輯名稱`,
  duration: `durée-du-titre duración-de-la-canción durata-della-traccia duração-da-faixa nummerduur låtlängd längd
    parça-süresi süre διάρκεια-κομματιού διάρκεια مدة-الأغنية トラックの長さ 長さ`,
  genre: `album-genres Künstler-Genres genres-de-l'artiste géneros-del-artista generi-dell'artista gêneros-do-artista
    genres-van-de-artiest artistens-genrer sanatçı-türleri είδη-καλλιτέχνη أنواع-الفنان アーティストジャンル`,
  releaseDate: `Veröffentlichungsdatum Erscheinungsjahr date-de-sortie fecha-de-lanzamiento 発売日 ${ALBUM_DATE}`,
  albumReleaseDate: ALBUM_DATE,
  featuredArtists:
    'featured-artist featured-artist(s) featured-artists-name featuring-artist featuring-artists featuring feat',
  version: 'mix mix-name mix-version title-version',
  discNumber: `disc-number-of-album disc-no disc-num disc disk-number disk cd-number cd Disc-Nummer CD-Nummer numéro-de-disque
    número-de-disco numero-del-disco número-do-disco schijfnummer skivnummer disk-numarası αριθμός-δίσκου رقم-القرص ディスク番号`,
  trackNumber: `track-number-on-album track-no track-num track-nr track Track-Nummer Titelnummer numéro-du-titre
    numéro-de-piste número-de-la-canción número-de-pista numero-della-traccia número-da-faixa nummernummer låtnummer
    parça-numarası αριθμός-κομματιού رقم-الأغنية トラック番号 position pos`,
  isrc: 'isrc-code external-ids.isrc',
  explicit: `is-explicit explicit-lyrics explicit-content explicitness explizit explicite explícito explícita esplicito
    expliciet açık-içerik ακατάλληλο صريح 明示的な内容`,
  albumId: `album-uri collection-id upc uri-de-l'album uri-del-álbum uri-dell'album uri-do-álbum albumets-uri uri-άλμπουμ
    رابط-الألبوم-uri アルバムuri`,
  albumArtist: `album-artist-name(s) album-artist-name album-artists album.artists.name release-artist
    collection-artist-name Album-Künstlername(n) Albuminterpret Albumkünstler nom(s)-de-l'artiste-de-l'album
    artiste-de-l'album nombre(s)-del-artista-del-álbum artista-del-álbum nome-dell'artista-dell'album artista-album
    nome(s)-do-artista-do-álbum artista-do-álbum naam-van-artiest-op-het-album albumartiest albumartistens-namn
    albümdeki-sanatçı-adı όνομα/τα-καλλιτέχνη-άλμπουμ أسماء-فناني-الألبوم アルバムアーティスト名 アルバムアーティスト`,
  compilation: 'is-compilation is-part-of-compilation part-of-a-compilation album.album-type album-type',
  albumImageUrl: `album.images.url album-image album-cover album-art cover-url cover artwork-url artwork picture
    Album-Bild-URL url-de-l'image-de-l'album url-de-la-imagen-del-álbum url-dell'immagine-dell'album
    url-da-imagem-do-álbum album-afbeelding-url albumets-bild-url albüm-resim-url'si url-εικόνας-άλμπουμ
    رابط-صورة-الألبوم アルバム画像url`,
  albumRecordLabel: `record-label album.label label label-name sello etichetta gravadora skivbolag plak-şirketi εταιρεία
    العلامة-التجارية レーベル`,
  artistUris: `artist-uri(s) artist-uri Künstler-URI(s) uri(s)-de-l'artiste uri(s)-del-artista uri-dell'artista
    uri(s)-do-artista artiest-uri artistens-uri sanatçı-uri uri-καλλιτέχνη/ων روابط-الفنانين-uri アーティストuri`,
  albumArtistUris: `album-artist-uri(s) album-artist-uri Album-Künstler-URI(s) uri(s)-de-l'artiste-de-l'album
    uri(s)-del-artista-del-álbum uri-dell'artista-dell'album uri(s)-do-artista-do-álbum artiest-uri-van-het-album
    albumartistens-uri albümdeki-sanatçı-uri uri-καλλιτέχνη/ων-άλμπουμ روابط-فناني-الألبوم-uri アルバムアーティストuri`,
};
