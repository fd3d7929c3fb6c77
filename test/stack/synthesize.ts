import { Template } from 'aws-cdk-lib/assertions';
import { AwsSolutionsChecks } from 'cdk-nag';
import { expect } from 'vitest';
import { MusicCatalogStack } from '../../lib/music-catalog-stack.js';
import { propertiesOf } from '../support/assembly.js';
import { quickApp } from '../support/synthesize-app.js';

/** The stack with these options, which must pass cdk-nag. `Template` also refuses a cycle among the resources. */
export function synthesize(context = {}) {
  const app = quickApp(context);
  const stack = new MusicCatalogStack(app);
  const template = Template.fromStack(stack).toJSON();
  expect(new AwsSolutionsChecks().validateScope(app).violations).toEqual([]);
  return { stack, template, assembly: app.outdir, all: (type: string) => propertiesOf(template, `AWS::${type}`) };
}

export const idsOf = (template: any, type: string) =>
  Object.keys(template.Resources).filter((id) => template.Resources[id].Type === type);

export const DOMAIN = {
  domainName: 'api.example.com',
  certificateArn: 'arn:aws:acm:us-east-1:111122223333:certificate/0a1b-2c3d',
};
