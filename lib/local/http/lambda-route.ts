import { parseJson } from '../../json.js';
import type { LocalApi } from '../api.js';
import { verifySignature } from '../auth/sigv4.js';
import { Refusal, type Request } from '../request.js';
import type { ApiDefinition } from '../template/definition.js';
import type { FunctionDefinition } from '../template/functions.js';
import { Unsupported } from '../unsupported.js';

export const LAMBDA_PATH = '/lambda';

const INVOKE_PATH = /^\/lambda\/2015-03-31\/functions\/([\w-]+)\/invocations$/;

/** The function of this name, among those that the API's data sources call. */
export function findFunction({ resolvers }: ApiDefinition, name: string | undefined): FunctionDefinition | undefined {
  const steps = resolvers.flatMap(({ pipeline }) => (pipeline instanceof Unsupported ? [] : pipeline.steps));
  return steps.find(({ lambda }) => lambda && lambda.name === name)?.lambda;
}

/** Lambda's synchronous `Invoke`, under the signer's IAM policy. As on AWS, a function's own error comes in a 200. */
export async function answerLambda(
  api: LocalApi,
  request: Request,
  now: number,
): Promise<{ status: number; body: object }> {
  try {
    const roleArn = verifySignature(request, 'lambda', api.iam, now);
    const lambda = findFunction(api.definition, INVOKE_PATH.exec(request.path)?.[1]);
    if (!lambda) throw new Refusal(404, 'ResourceNotFoundException', `Function not found: ${request.path}`);
    if (!api.iam.allows(roleArn, 'lambda:InvokeFunction', lambda.arn)) {
      const message = `User: ${roleArn} is not authorized to perform: lambda:InvokeFunction on resource: ${lambda.arn}`;
      throw new Refusal(403, 'AccessDeniedException', message);
    }
    const { Payload } = await api.functions.invoke(lambda, 'RequestResponse', parseJson(request.body));
    return { status: 200, body: Payload as object };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: error.status, body: { Message: error.message } };
  }
}
