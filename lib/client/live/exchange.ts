import type { AnyState } from '../store/shared-state.js';
import { inTurn } from '../store/turns.js';
import type { Send } from '../transport/ask.js';
import { sharingRuns } from './shared-runs.js';

/** Does one round of fetching or sending, and resolves to whether there may be more to do. */
export type Round = () => Promise<boolean>;

/** A closed client sends nothing, and stores no reply that was still on its way. */
export function whileOpen(state: AnyState, send: Send): Send {
  return async (query, variables) => {
    state.requireOpen();
    const reply = await send(query, variables);
    state.requireOpen();
    return reply;
  };
}

/** The two loops of a client: `pull` fetches changes until there are none, and `push` sends the queue until it is empty. */
export class Exchange {
  readonly pull: () => Promise<void>;
  readonly push: () => Promise<void>;

  constructor(
    private readonly state: AnyState,
    fetchPage: Round,
    sendFirst: Round,
  ) {
    this.pull = sharingRuns(() => this.repeat(fetchPage));
    this.push = sharingRuns(() => this.repeat(sendFirst));
  }

  /** The queue is sent even if fetching fails. */
  async sync(): Promise<void> {
    const pulled = this.pull();
    await pulled.catch(() => undefined);
    const pushed = this.push();
    await pushed.catch(() => undefined);
    await Promise.all([pulled, pushed]);
  }

  /** The loops take turns round by round, so an edit goes out between two pages of a long sync. */
  private async repeat(round: Round): Promise<void> {
    const roundIfOpen = async (): Promise<boolean> => {
      this.state.requireOpen();
      return round();
    };
    while (await inTurn(this, () => this.state.tabs.whileSending(roundIfOpen)));
  }
}
