import { setTimeout as sleep } from 'node:timers/promises';
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { HttpClient } from '../../client/transport/http.js';
import {
  type ApiError,
  type ApiResponse,
  describeError,
  Unreachable,
  type Variables,
} from '../../client/transport/protocol.js';
import { Firewall } from './firewall.js';

export type Api = Pick<HttpClient, 'send'>;

export interface Patience {
  attempts: number;
  /** Each later wait is twice as long. */
  firstWaitMs: number;
}

export interface ApiOptions {
  patience?: Patience;
  /** The pauses between tries while a firewall blocks this address. */
  blockWaitsMs?: number[];
  /** Is told when such a block begins. */
  onBlocked?: (message: string) => void;
}

/** Between 13 and 26 seconds of waiting in all. */
const DEFAULT_PATIENCE: Patience = { attempts: 9, firstWaitMs: 100 };

// An API that has never answered is more likely stopped than busy.
const ATTEMPTS_TO_CONNECT = 3;

function isTransient({ errorType }: ApiError): boolean {
  return /Unavailable|Throttl|TooManyRequests|Timeout|InternalFailure/.test(errorType ?? '');
}

export function isAboutOneItem(error: ApiError | undefined): boolean {
  return /^(BadRequest|NotFound|Conflict)$/.test(error?.errorType ?? '') && !!error?.path?.[0];
}

/** Sends requests that are safe to repeat, and backs off while the API is busy or out of reach. */
export class PatientApi {
  private hasAnswered = false;
  private readonly patience: Patience;
  private readonly firewall: Firewall;

  constructor(
    private readonly client: Api,
    options: ApiOptions = {},
  ) {
    this.patience = options.patience ?? DEFAULT_PATIENCE;
    this.firewall = new Firewall(options.blockWaitsMs, options.onBlocked);
  }

  async query<Data>(query: string, variables: Variables): Promise<Data> {
    let result: Data | undefined;
    await this.persist(async () => {
      const { data, errors = [] } = await this.send<Data>(query, variables);
      const fatal = errors.find((error) => !isTransient(error));
      if (fatal && /FieldUndefined|Cannot query field/.test(fatal.message)) {
        throw new Error(`The API is older than this command. Deploy this version first. (${fatal.message})`);
      }
      if (fatal) throw new Error(describeError(fatal), { cause: fatal });
      result = data ?? undefined;
      return errors[0];
    });
    return result as Data;
  }

  /** Writes several items in one request, and resends only those that the store turned away. */
  async mutate(action: 'create' | 'update', kind: Kind, inputs: object[]): Promise<(ApiError | undefined)[]> {
    const refusals: (ApiError | undefined)[] = inputs.map(() => undefined);
    let pending = inputs.map((_, index) => index);
    if (pending.length === 0) return refusals;
    await this.persist(async () => {
      const declarations = pending
        .map((index) => `$i${index}: ${action === 'create' ? 'Create' : 'Update'}${kind}Input!`)
        .join(', ');
      const fields = pending.map((index) => `i${index}: ${action}${kind}(input: $i${index}) { id }`).join(' ');
      const variables = Object.fromEntries(pending.map((index) => [`i${index}`, inputs[index]]));
      const { data, errors = [] } = await this.send<Record<string, unknown>>(
        `mutation (${declarations}) { ${fields} }`,
        variables,
      );
      for (const error of errors.filter((each) => !isTransient(each))) {
        if (!isAboutOneItem(error)) throw new Error(describeError(error));
        refusals[Number(String(error.path?.[0]).slice(1))] = error;
      }
      pending = pending.filter((index) => !data?.[`i${index}`] && !refusals[index]);
      return pending.length > 0 ? (errors.find(isTransient) ?? { message: 'A write got no answer.' }) : undefined;
    });
    return refusals;
  }

  /** Repeats an attempt for as long as it resolves to an error. */
  private async persist(attempt: () => Promise<ApiError | undefined>): Promise<void> {
    for (let attempts = 1; ; attempts++) {
      const error = await attempt();
      if (!error) return;
      if (!this.hasAnswered && attempts >= ATTEMPTS_TO_CONNECT) throw new Error(error.message);
      if (attempts >= this.patience.attempts)
        throw new Error(`Gave up after ${attempts} attempts. ${describeError(error)}`);
      // The random part keeps parallel requests from coming back together.
      await sleep(this.patience.firstWaitMs * 2 ** (attempts - 1) * (0.5 + Math.random() / 2));
    }
  }

  private async send<Data>(query: string, variables: Variables): Promise<Omit<ApiResponse<Data>, 'status'>> {
    let response: ApiResponse<Data>;
    try {
      response = await this.firewall.pass(() => this.client.send<Data>(query, variables));
    } catch (error) {
      if (error instanceof Unreachable) return { errors: [{ errorType: 'Unavailable', message: error.message }] };
      throw error;
    }
    this.hasAnswered = true;
    const { status, errors = [] } = response;
    const denial = errors.find(
      ({ errorType }) => status === 401 || status === 403 || errorType?.startsWith('Unauthorized'),
    );
    if (denial) {
      throw new Error(
        `The API refused these credentials (${describeError(denial)}). Check that the outputs file is current, ` +
          'and that your AWS identity may read the catalog and, to import or upgrade, write to it.',
      );
    }
    if (status !== 429 && status < 500) return response;
    return { errors: [{ errorType: 'Unavailable', message: errors[0]?.message ?? `HTTP ${status}` }] };
  }
}
