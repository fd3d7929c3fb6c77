import { expect, it, onTestFinished } from 'vitest';
import { synthesize } from '../stack/synthesize.js';
import { propertiesOf, synthesizedTemplate } from '../support/assembly.js';
import { startCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';

const template = synthesizedTemplate();
const fates = ({ Resources }: any) =>
  Object.values<any>(Resources)
    .filter(({ Type }) => /^AWS::(S3|CloudFront)::/.test(Type))
    .map(({ Type, DeletionPolicy }) => `${Type.replace(/.*:/, '')} ${DeletionPolicy}`)
    .sort();
const all = (fate: string) =>
  ['Bucket', 'BucketPolicy', 'Distribution', 'OriginAccessControl'].map((type) => `${type} ${fate}`);

it('keeps all that serves a stored URL when the stack is destroyed, under names that a new stack will not want', () => {
  expect(fates(template)).toEqual(all('Retain'));
  const [{ OriginAccessControlConfig }] = propertiesOf(template, 'AWS::CloudFront::OriginAccessControl');
  expect(OriginAccessControlConfig.Name).toEqual({ Ref: expect.stringContaining('MediaBucket') });
});

it('empties and deletes it all with a throwaway stage, which passes cdk-nag', () => {
  const throwaway = synthesize({ media: true, throwaway: true }).template;
  expect(fates(throwaway)).toEqual(all('Delete'));
  expect(propertiesOf(throwaway, 'Custom::S3AutoDeleteObjects')).toHaveLength(1);
});

it('has a private bucket, which the distribution may read but not list', () => {
  const [bucket] = propertiesOf(template, 'AWS::S3::Bucket');
  expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
  const [{ PolicyDocument }] = propertiesOf(template, 'AWS::S3::BucketPolicy');
  expect(PolicyDocument.Statement.filter(({ Effect }: any) => Effect === 'Allow')).toMatchObject([
    { Action: 's3:GetObject', Principal: { Service: 'cloudfront.amazonaws.com' }, Condition: expect.anything() },
  ]);
});

it('is off by default: createUpload then names the option, and verify skips its check', async () => {
  const plain = synthesize();
  expect(fates(plain.template)).toEqual([]);
  const catalog = await startCatalog({ assembly: plain.assembly });
  onTestFinished(() => catalog.stop());
  const { errors } = await catalog.send(
    `mutation { createUpload(input: { sha256: "${'0'.repeat(64)}", size: 1, contentType: "audio/mpeg" }) { url } }`,
  );
  expect(errors).toMatchObject([{ errorType: 'BadRequest', message: expect.stringContaining('option media') }]);
  expect(await command('verify', '--only', 'media', '--outputs', catalog.outputsFile)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('skip  media: the option media is off'),
  });
});
