import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpClient } from '../../client/transport/http.js';
import {
  type ApiError,
  type ApiResponse,
  describeError,
  Unreachable,
  type Variables,
} from '../../client/transport/protocol.js';

export type Api = Pick<HttpClient, 'send'>;

export interface Patience {
  attempts: number;
  /** Each later wait is twice as long. */
  firstWaitMs: number;
}

/** Between 13 and 26 seconds of waiting in all. */
const DEFAULT_PATIENCE: Patience = { attempts: 9, firstWaitMs: 100 };

// An API that has never answered is more likely stopped than busy.
const ATTEMPTS_TO_CONNECT = 3;

function isTransient({ errorType }: ApiError): boolean {
  return /Unavailable|Throttl|TooManyRequests|Timeout|InternalFailure/.test(errorType ?? '');
}

/** Sends requests that are safe to repeat, and backs off while the API is busy or out of reach. */
export class PatientApi {
  private hasAnswered = false;

  constructor(
    private readonly client: Api,
    private readonly patience = DEFAULT_PATIENCE,
  ) {}

  async query<Data>(query: string, variables: Variables): Promise<Data> {
    let result: Data | undefined;
    await this.persist(async () => {
      const { data, errors = [] } = await this.send<Data>(query, variables);
      const fatal = errors.find((error) => !isTransient(error));
      if (fatal) throw new Error(describeError(fatal));
      result = data ?? undefined;
      return errors[0];
    });
    return result as Data;
  }

  /** Creates several items in one request, and resends only those that the store turned away. */
  async create(kind: 'Artist' | 'Track', inputs: object[]): Promise<(ApiError | undefined)[]> {
    const refusals: (ApiError | undefined)[] = inputs.map(() => undefined);
    let pending = inputs.map((_, index) => index);
    if (pending.length === 0) return refusals;
    await this.persist(async () => {
      const declarations = pending.map((index) => `$i${index}: Create${kind}Input!`).join(', ');
      const fields = pending.map((index) => `i${index}: create${kind}(input: $i${index}) { id }`).join(' ');
      const variables = Object.fromEntries(pending.map((index) => [`i${index}`, inputs[index]]));
      const { data, errors = [] } = await this.send<Record<string, unknown>>(
        `mutation (${declarations}) { ${fields} }`,
        variables,
      );
      for (const error of errors.filter((each) => !isTransient(each))) {
        const isAboutOneItem = /^(BadRequest|NotFound|Conflict)$/.test(error.errorType ?? '') && error.path?.[0];
        if (!isAboutOneItem) throw new Error(describeError(error));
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
      response = await this.client.send<Data>(query, variables);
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
          'and that your AWS identity may read the catalog and, to import, write to it.',
      );
    }
    if (status !== 429 && status < 500) return response;
    return { errors: [{ errorType: 'Unavailable', message: errors[0]?.message ?? `HTTP ${status}` }] };
  }
}
