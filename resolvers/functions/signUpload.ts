import type { Context, LambdaRequest } from '@aws-appsync/utils';
import { raise } from '../catalog/errors.js';
import type { Upload } from '../generated/schema.js';
import type { UploadRequest } from '../media/upload.js';

export function request(ctx: Context): LambdaRequest {
  return { operation: 'Invoke', payload: ctx.prev.result as UploadRequest };
}

export function response(ctx: Context): Upload {
  if (ctx.error) {
    // Lambda's own text goes to the log, never to a client.
    console.error('UploadFailed', ctx.error.type, ctx.error.message);
    raise({ type: 'Unavailable', message: 'Uploads are busy or unavailable. Send the same request again.' });
  }
  return ctx.result as Upload;
}
