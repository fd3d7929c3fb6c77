import type { Iam } from '../auth/iam.js';
import type { Functions, InvocationType } from '../lambda/functions.js';
import type { FunctionDefinition } from '../template/functions.js';
import type { StepDefinition } from '../template/resolvers.js';
import { badRequestObject, checkMembers, type Answer, type DataSource } from './data-source.js';

const DEFAULT_BATCH_SIZE = 5;

type Invoke = (type: InvocationType, payload: unknown) => Promise<Answer>;

interface Batch {
  type: InvocationType;
  payloads: unknown[];
  answer: Promise<Answer>;
}

/** AppSync gives this type to whatever keeps a function from answering, be it a policy or a throttle. */
function notAnswered(message: string): Answer {
  return { result: null, error: { type: 'Lambda:IllegalArgument', message } };
}

function checkChoice(member: string, value: unknown, choices: string[]): void {
  if (!choices.includes(value as string))
    throw badRequestObject(`Unsupported ${member} '${String(value)}'. Use ${choices.join(' or ')}.`);
}

async function answerOf({ type, payloads, answer }: Batch, index: number): Promise<Answer> {
  const { result, error } = await answer;
  if (error || type === 'Event') return { result, error };
  if (Array.isArray(result) && result.length === payloads.length) return { result: result[index] as unknown };
  return notAnswered(
    'Response from Lambda for Batch invocation must match in size and order the given input batch. ' +
      `Expected list of size ${payloads.length} but got ${Array.isArray(result) ? `a list of size ${result.length}` : 'no list'} instead.`,
  );
}

/** One step's use of a function. A batch holds what one request asks of that step at a time. */
function batching(invoke: Invoke, maxBatchSize: number): DataSource {
  const open = new WeakMap<object, Batch>();
  return (request, _step, turns) => {
    checkMembers(request, '$', ['operation'], ['payload', 'invocationType', 'version']);
    const { operation, payload = null } = request;
    const type = (request.invocationType ?? 'RequestResponse') as InvocationType;
    checkChoice('operation', operation, ['Invoke', 'BatchInvoke']);
    checkChoice('invocationType', type, ['RequestResponse', 'Event']);
    if (operation === 'Invoke') return invoke(type, payload);

    let batch = open.get(turns);
    if (batch?.type !== type || batch.payloads.length === maxBatchSize) {
      const payloads: unknown[] = [];
      const answer = turns.last().then(() => {
        if (open.get(turns)?.payloads === payloads) open.delete(turns);
        return invoke(type, payloads);
      });
      open.set(turns, (batch = { type, payloads, answer }));
    }
    return answerOf(batch, batch.payloads.push(payload) - 1);
  };
}

export function lambdaDataSource(
  { dataSource: { ServiceRoleArn = '', LambdaConfig }, maxBatchSize }: StepDefinition,
  lambda: FunctionDefinition,
  functions: Functions,
  iam: Iam,
): DataSource {
  const arn = LambdaConfig?.LambdaFunctionArn ?? '';
  const invoke: Invoke = async (type, payload) => {
    if (!iam.allows(ServiceRoleArn, 'lambda:InvokeFunction', arn))
      return notAnswered(
        `User: ${ServiceRoleArn} is not authorized to perform: lambda:InvokeFunction on resource: ${arn}`,
      );
    try {
      const { FunctionError, Payload } = await functions.invoke(lambda, type, payload);
      if (!FunctionError) return { result: Payload };
      const { errorMessage: message, errorType: unhandledErrorType } = Payload;
      return { result: null, error: { type: `Lambda:${FunctionError}`, message, unhandledErrorType } };
    } catch (error) {
      return notAnswered((error as Error).message);
    }
  };
  return batching(invoke, maxBatchSize || DEFAULT_BATCH_SIZE);
}
