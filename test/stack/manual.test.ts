// What the operator's pages say of the stack.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DOMAIN, idsOf, synthesize } from './synthesize.js';

const deployment = readFileSync('docs/deployment.md', 'utf8');
const operations = readFileSync('docs/operations.md', 'utf8');
const section = (page: string, heading: string) => page.split(/^#+ /m).find((text) => text.startsWith(heading))!;

// Every option that adds to the template. `existingTables` and `userPoolId` take from it.
const { template, assembly } = synthesize({
  ...JSON.parse(readFileSync('cdk.json', 'utf8')).context,
  // The CDK CLI adds these.
  'aws:cdk:enable-path-metadata': true,
  'aws:cdk:enable-asset-metadata': true,
  'aws:cdk:version-reporting': true,
  ...DOMAIN,
  media: true,
  guestAccess: true,
  selfSignUp: true,
  pinClient: true,
  rateLimit: 500,
  tracing: true,
  alarmEmail: 'ops@example.com',
  protect: true,
});

it('the template has the room that the manual states, and not much more', () => {
  const [, resources, kilobytes] = /under (\d+) of\s+CloudFormation's 500 resources,\s+and under (\d+) KB/.exec(
    deployment,
  )!;
  const bytes = statSync(join(assembly, 'MusicCatalog.template.json')).size;
  for (const [actual, stated] of [
    [Object.keys(template.Resources).length, Number(resources)],
    [bytes / 1000, Number(kilobytes)],
  ]) {
    expect(actual).toBeLessThan(stated);
    expect(actual).toBeGreaterThan(stated * 0.85);
  }
});

it('every alarm has a row of advice', () => {
  const names = idsOf(template, 'AWS::CloudWatch::Alarm').map((id) =>
    id.slice('CatalogMonitoring'.length, -8).replace(/.*Throttling/, '…Throttling'),
  );
  expect(
    new Set(section(operations, 'Alarms').match(/(?<=`)(\w+(Failures|Errors|Events|Requests|Expiry)|…\w+)(?=`)/g)),
  ).toEqual(new Set(names));
});

it.each([
  [deployment, 'The first deployment', ['npx cdk deploy --outputs-file', 'verify', '"protect": true']],
  [deployment, 'If it fails', ['repeat `cdk deploy`', '--no-enable-termination-protection']],
  [deployment, 'Upgrading', ['cdk deploy', 'IndexStatus', 'cli -- upgrade', 'cli -- verify']],
  [operations, 'After `cdk destroy`', ['old CNAME', 'Deploy', 'new CNAME', '`protect` on']],
])('the steps are in an order that works (%#)', (page, heading, steps) => {
  const text = section(page, heading);
  const positions = steps.map((step) => text.lastIndexOf(step));
  expect(positions).not.toContain(-1);
  expect(positions).toEqual(positions.toSorted((a, b) => a - b));
});
