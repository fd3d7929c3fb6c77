import type { LambdaRequest } from '@aws-appsync/utils';
import { raise } from '../catalog/errors.js';
import type { UploadContext } from '../media/upload.js';
import type { Done } from '../read/stash.js';

export function request(ctx: UploadContext): LambdaRequest {
  return { operation: 'Invoke', payload: ctx.stash.request };
}

export function response(ctx: UploadContext): Done {
  if (ctx.error) {
    // Lambda's own text goes to the log, never to a client.
    console.error('UploadFailed', ctx.error.type, ctx.error.message);
    raise({ type: 'Unavailable', message: 'Uploads are busy or unavailable. Send the same request again.' });
  }
  ctx.stash.upload = ctx.result;
  return {};
}
