import { util } from '@aws-appsync/utils';
import { raise, refuseInput } from './catalog/errors.js';
import type { Upload } from './generated/schema.js';
import { sizeBreach, typeBreach, type UploadContext } from './media/upload.js';
import type { Done } from './read/stash.js';
import { requireWriteAccess } from './write/start.js';

export function request(ctx: UploadContext): Done {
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
  ctx.stash.request = { sha256: sha256.toLowerCase(), size, contentType };
  return {};
}

export function response(ctx: UploadContext): Upload {
  return ctx.stash.upload;
}
