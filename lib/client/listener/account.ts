// Decides whose library is open. It is that of the listener whom the token last named. Having no token changes nothing,
// since an app that is offline may be unable to renew one. Only `signOut`, or a cleared store, leaves no library open.
import { listenToWindow, onReturn } from '../live/window.js';
import type { Note } from '../store/device-store.js';
import { inTurn } from '../store/turns.js';
import { CatalogError } from '../transport/ask.js';
import { currentToken } from '../transport/transport.js';
import { openLibrary, type Library, type Surroundings } from './library.js';
import { listenerIdIn } from './token.js';

// Without a network, a token function may take long to give up. The app is not kept waiting for longer than this.
const TOKEN_PATIENCE_MS = 3000;

export class Account {
  library?: Library;
  isClosed = false;
  private readonly lastListener: Note;
  private readonly stopListening: () => void;
  /** Count the requests for a token, so that a slow answer cannot undo what a later one has decided. */
  private lastAsked = 0;
  private lastDecided = 0;
  /** The count at the last `signOut`. It equals `lastDecided` until someone signs in again. */
  private lastSignOut = -1;

  constructor(private readonly surroundings: Surroundings) {
    this.lastListener = surroundings.device.note('listener');
    // An open library sees to this itself.
    const retry = (): unknown =>
      this.library || this.lastDecided === this.lastSignOut || this.followToken().catch(surroundings.onError);
    this.stopListening = listenToWindow(onReturn(retry));
  }

  async start(): Promise<void> {
    await this.followToken();
    await inTurn(this, async () => {
      const listenerId = this.library ? undefined : await this.lastListener.read();
      if (listenerId) await this.open(listenerId);
    });
  }

  /** Asks for the token, and opens its listener's library. A token that comes late still has that effect. */
  private async followToken(): Promise<void> {
    const asked = ++this.lastAsked;
    const token = currentToken(this.surroundings.options).catch(() => undefined);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const followed = token.then(listenerIdIn).then((listenerId) => {
      clearTimeout(timer);
      if (!listenerId || asked < this.lastDecided) return;
      this.lastDecided = asked;
      return this.switchTo(listenerId);
    });
    const isLate = new Promise<true>((resolve) => (timer = setTimeout(resolve, TOKEN_PATIENCE_MS, true)));
    if (await Promise.race([followed, isLate])) followed.catch(this.surroundings.onError);
  }

  /** Runs a sync on the library that the token names now, if any. If that is left meanwhile, it runs once more. */
  async withTokensLibrary(sync: (library: Library) => Promise<void>, mayRepeat = true): Promise<void> {
    this.requireOpen();
    await this.followToken();
    const { library, lastSignOut } = this;
    library?.fetcher.recheckMissing();
    try {
      if (library) await sync(library);
    } catch (error) {
      const isLeft = (await this.settledLibrary()) !== library;
      if (!isLeft || !mayRepeat || this.lastSignOut !== lastSignOut) throw error;
      await this.withTokensLibrary(sync, false);
    }
  }

  async requireLibrary(): Promise<Library> {
    const library = await this.settledLibrary();
    if (library) return library;
    throw new CatalogError('Unauthorized', 'No listener is signed in. Sign in, and then call reconnect().');
  }

  requireOpen(): void {
    if (this.isClosed) throw new Error('The client is closed. Connect it again.');
  }

  /** It also works after `close`, on the library that was open. */
  signOut(): Promise<void> {
    this.lastSignOut = this.lastDecided = ++this.lastAsked;
    return inTurn(this, async () => {
      const { library } = this;
      await this.leave();
      try {
        await library?.state.clear();
      } finally {
        await library?.state.close();
        await this.lastListener.write(undefined);
        if (this.isClosed) this.surroundings.device.release();
      }
    });
  }

  /** The library can still be read. */
  close(): Promise<void> {
    this.isClosed = true;
    this.stopListening();
    return inTurn(this, async () => {
      await this.end(this.library);
      this.surroundings.device.release();
    });
  }

  /** The library, once any change of listener that is under way has ended. */
  private settledLibrary(): Promise<Library | undefined> {
    return inTurn(this, () => Promise.resolve(this.library));
  }

  private switchTo(listenerId: string): Promise<void> {
    return inTurn(this, async () => {
      if (this.isClosed || this.library?.listenerId === listenerId) return;
      await this.leave();
      if ((await this.lastListener.read()) !== listenerId) await this.lastListener.write(listenerId);
      await this.open(listenerId);
    });
  }

  private async open(listenerId: string): Promise<void> {
    const { changes, onError } = this.surroundings;
    let opened: Library | undefined = undefined;
    const isCurrent = (): boolean => !!opened && this.library === opened;
    opened = await openLibrary(listenerId, this.surroundings, {
      onOtherListener: (other) => void (isCurrent() && this.switchTo(other).catch(onError)),
      // Syncing on would bring back a library that its listener has just removed.
      onCleared: () => void inTurn(this, async () => isCurrent() && this.leave()),
    });
    this.library = opened;
    changes.emit();
  }

  private async leave(): Promise<void> {
    const { library } = this;
    this.library = undefined;
    if (library) this.surroundings.changes.emit();
    await this.end(library);
  }

  private async end(library: Library | undefined): Promise<void> {
    library?.link.end();
    await library?.state.close();
  }
}
