import { isRecord, parseJson } from '../../json.js';
import type { LocalApi } from '../api.js';
import { verifySignature } from '../auth/sigv4.js';
import { Refusal, type Request } from '../request.js';
import { DynamoDbError } from '../store/store.js';
import { Unsupported } from '../unsupported.js';

export const DYNAMODB_PATH = '/dynamodb';

/** DynamoDB for SDK clients, such as a Lambda function's, under the signer's IAM policy. */
export async function answerDynamoDb(
  api: LocalApi,
  request: Request,
  now: number,
): Promise<{ status: number; body: object }> {
  try {
    const service = /\/([\w-]+)\/aws4_request/.exec(request.headers.authorization ?? '')?.[1] ?? 'dynamodb';
    if (service !== 'dynamodb')
      throw new DynamoDbError('UnknownOperationException', new Unsupported(`calls to ${service}`).message);
    const roleArn = verifySignature(request, 'dynamodb', api.iam, now);
    const input = parseJson(request.body);
    if (!isRecord(input)) throw new DynamoDbError('SerializationException', 'The body is not a JSON object.');
    const operation = request.headers['x-amz-target']?.replace(/^DynamoDB_\d+\./, '') ?? '';
    return { status: 200, body: await api.store.callFromSdk(roleArn, operation, input) };
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof DynamoDbError)) throw error;
    const code = error instanceof Refusal ? error.errorType : error.code;
    return { status: 400, body: { __type: `com.amazonaws.dynamodb.v20120810#${code}`, message: error.message } };
  }
}
