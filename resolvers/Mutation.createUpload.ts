import { util, type Context } from '@aws-appsync/utils';
import { raise, refuseInput } from './catalog/errors.js';
import type { MutationCreateUploadArgs, Upload } from './generated/schema.js';
import { sizeBreach, typeBreach, type UploadRequest } from './media/upload.js';
import { requireWriteAccess } from './write/start.js';

export function request(ctx: Context<MutationCreateUploadArgs>): UploadRequest {
  requireWriteAccess(ctx);
  if (ctx.env.MEDIA !== 'on') {
    raise({ type: 'BadRequest', message: 'This stack stores no files. Deploy it with the option media.' });
  }
  const { sha256, size, contentType } = ctx.args.input;
  if (!util.matches('[0-9A-Fa-f]{64}', sha256)) refuseInput('sha256', 'is not a SHA-256. Give 64 hexadecimal digits.');
  const wrongType = typeBreach(contentType);
  if (wrongType) refuseInput('contentType', wrongType);
  const wrongSize = sizeBreach(contentType, size);
  if (wrongSize) refuseInput('size', wrongSize);
  return { sha256: sha256.toLowerCase(), size, contentType };
}

export function response(ctx: Context): Upload {
  return ctx.prev.result as Upload;
}
