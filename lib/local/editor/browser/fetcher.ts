import type { OperationDefinitionNode, parse } from 'graphql';
import { HttpClient } from '../../../client/transport/http.js';
import { withHeaders, type Authorizer, type Variables } from '../../../client/transport/protocol.js';
import { RealtimeSocket } from '../../../client/transport/realtime.js';

// GraphiQL's bundle brings its own copy of graphql.
declare const GraphiQL: { GraphQL: { parse: typeof parse } };

type Credentials = Record<string, string>;

interface Observer {
  next(result: unknown): void;
  complete(): void;
}

interface Params {
  query: string;
  variables?: Variables;
  operationName?: string;
}

export type Fetcher = (params: Params, options?: { headers?: Credentials }) => unknown;

/** Just after a change of tab, GraphiQL still gives the last tab's operation name, so the text decides. */
function chosenOperation({ query, operationName }: Params): OperationDefinitionNode | undefined {
  try {
    const operations = GraphiQL.GraphQL.parse(query).definitions.filter((definition) => 'operation' in definition);
    return operations.find(({ name }) => name?.value === operationName) ?? operations[0];
  } catch {
    // The server words the syntax error.
    return undefined;
  }
}

const API_URL = `${location.origin}/graphql`;

function listen(params: Params, authorize: Authorizer, observer: Observer): { unsubscribe(): void } {
  let isOver = false;
  const unsubscribe = (): void => {
    isOver = true;
    socket.close();
  };
  const fail = ({ message }: Error): void => {
    if (isOver) return;
    unsubscribe();
    observer.next({ errors: [{ message }] });
    observer.complete();
  };
  const socket = new RealtimeSocket(API_URL, authorize, { onLost: fail });
  socket
    .subscribe(params.query, params.variables ?? {}, (event) => observer.next(event), params.operationName)
    .then(() => observer.next({ subscribed: 'Waiting for events. Write from another browser tab.' }), fail);
  return { unsubscribe };
}

export function createFetcher(credentials: () => Credentials): Fetcher {
  return (asked, options = {}) => {
    const operation = chosenOperation(asked);
    const params = { ...asked, operationName: operation?.name?.value };
    // Credentials typed into the headers pane replace the chosen ones.
    const typed = options.headers ?? {};
    const hasOwnCredentials = Object.keys(typed).some((name) => /^(authorization|x-api-key)$/i.test(name));
    const authorize = withHeaders(hasOwnCredentials ? typed : { ...credentials(), ...typed });
    if (String(operation?.operation) === 'subscription')
      return { subscribe: (observer: Observer) => listen(params, authorize, observer) };
    return new HttpClient(API_URL, authorize)
      .send(params.query, params.variables, params.operationName)
      .then(({ status, ...body }) => body);
  };
}
