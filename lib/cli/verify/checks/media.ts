import { PatientApi } from '../../../transfer/api/patient-api.js';
import { describeContent, headersOf, Uploader } from '../../../transfer/media/uploader.js';
import { streamingRequest } from '../../proxy.js';
import { expectEqual, Skipped } from '../expect.js';
import type { Trial } from '../trial.js';

/** The API cannot delete a file, so each run leaves these few bytes in the bucket. */
export async function media(trial: Trial): Promise<void> {
  const uploader = new Uploader(new PatientApi(trial.api), streamingRequest);
  if (!(await uploader.isAvailable())) throw new Skipped('the option media is off');
  const bytes = Buffer.from(trial.word);
  const input = await describeContent(bytes, 'audio/mpeg');
  const { url, putUrl, headers } = await uploader.create(input);
  if (!putUrl) throw new Error('A new file was said to be stored already');

  const put = async (body: Buffer): Promise<number> => {
    const response = await streamingRequest(putUrl, { method: 'PUT', headers: headersOf(headers), body });
    await response.body.dump();
    return response.statusCode;
  };
  expectEqual('The status for other bytes', await put(Buffer.alloc(bytes.length)), 400);
  expectEqual('The status for another length', await put(bytes.subarray(1)), 403);
  expectEqual('The status of the upload', await put(bytes), 200);
  expectEqual('A second upload', await uploader.create(input), { url, putUrl: null, headers: [] });

  const read = async (): Promise<unknown> => {
    const request = { method: 'GET', headers: { range: 'bytes=6-13', origin: 'https://example.com' } };
    const { statusCode, headers, body } = await streamingRequest(url, request);
    const wanted = ['content-type', 'access-control-allow-origin', 'x-content-type-options'];
    return [statusCode, await body.text(), ...wanted.map((name) => headers[name])];
  };
  await trial.eventually('A range', read, [206, trial.word.slice(6, 14), 'audio/mpeg', '*', 'nosniff']);
}
