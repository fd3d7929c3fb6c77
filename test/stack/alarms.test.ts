import { expect, it } from 'vitest';
import { propertiesOf, synthesizedTemplate } from '../support/assembly.js';
import { idsOf } from './synthesize.js';

const template = synthesizedTemplate();
const alarms = Object.fromEntries(
  idsOf(template, 'AWS::CloudWatch::Alarm').map((id) => [
    /^CatalogMonitoring(.*)[0-9A-F]{8}$/.exec(id)![1],
    template.Resources[id].Properties,
  ]),
);
const metricsOf = (alarm: any) => alarm.Metrics?.slice(1).map(({ MetricStat }: any) => MetricStat.Metric) ?? [alarm];
const expressionOf = (id: string) => alarms[id].Metrics[0].Expression;

it.each([
  ['ServerErrors', ['5XXError'], 'health page'],
  ['RefusedRequests', ['4XXError', 'Latency'], 'quota of request tokens'],
  ['DroppedEvents', ['InboundMessageError', 'InboundMessageDropped', 'InboundMessageFailure'], 'raise the quotas'],
  ['ApiKeyExpiry', ['Latency'], 'Deploy again'],
])("%s watches this API's %j, and gives advice", (id, names, advice) => {
  const Dimensions = [{ Name: 'GraphQLAPIId', Value: template.Outputs.ApiId.Value }];
  expect(metricsOf(alarms[id])).toMatchObject(
    names.map((MetricName) => ({ Namespace: 'AWS/AppSync', MetricName, Dimensions })),
  );
  expect(alarms[id].AlarmDescription).toContain(advice);
});

it('the alarm on the API key goes off 30 days before the date that it names', () => {
  const [{ Expires }] = propertiesOf(template, 'AWS::AppSync::ApiKey');
  expect(expressionOf('ApiKeyExpiry')).toBe(`IF(EPOCH(requests) >= ${Expires - 30 * 86_400}, 1, 0)`);
  expect(alarms.ApiKeyExpiry.AlarmDescription).toContain(template.Outputs.ApiKeyExpires.Value);
});

it.each([
  [1, 1, false],
  [9, 9, false],
  [10, 0, true],
  [10, 200, true],
  [400, 10_000, false],
  [500, 10_000, true],
])('%i refusals in %i requests set off RefusedRequests: %s', (refused, requests, isAlarm) => {
  const body = `return ${expressionOf('RefusedRequests').replace('AND', '&&')}`;
  const choose = (condition: boolean, then: number, otherwise: number) => (condition ? then : otherwise);
  const value = new Function('IF', 'refused', 'requests', body)(choose, refused, requests);
  expect(value >= alarms.RefusedRequests.Threshold).toBe(isAlarm);
});

it.each([
  ['AuthorizerFailures', 'CatalogAuthorizerFunction'],
  ['SearchFailures', 'CatalogSourcesFinderFunction'],
  ['UploadFailures', 'CatalogMediaSignerFunction'],
])("%s watches its function's errors and throttles", (id, logicalId) => {
  const Dimensions = [{ Name: 'FunctionName', Value: { Ref: expect.stringContaining(logicalId) } }];
  expect(metricsOf(alarms[id])).toMatchObject(
    ['Errors', 'Throttles'].map((MetricName) => ({ Namespace: 'AWS/Lambda', MetricName, Dimensions })),
  );
});

it.each(['Artists', 'Albums', 'Tracks', 'Search'])('%sThrottling counts a partly throttled batch too', (table) => {
  expect(metricsOf(alarms[`${table}Throttling`]).map(({ MetricName }: any) => MetricName)).toEqual([
    'ReadThrottleEvents',
    'WriteThrottleEvents',
    'ThrottledRequests',
    'ThrottledRequests',
  ]);
});

it('failed stores and publishes are counted in the log', () => {
  expect(propertiesOf(template, 'AWS::Logs::MetricFilter').map(({ FilterPattern }) => FilterPattern)).toEqual([
    '"StoreFailed"',
    '"PublishFailed"',
  ]);
  expect([alarms.StoreFailures.MetricName, alarms.PublishFailures.MetricName]).toEqual([
    'StoreFailed',
    'PublishFailed',
  ]);
});

it('every alarm tells the topic, stays quiet without data, and is on the dashboard', () => {
  const AlarmActions = [{ Ref: idsOf(template, 'AWS::SNS::Topic')[0] }];
  const dashboard = JSON.stringify(propertiesOf(template, 'AWS::CloudWatch::Dashboard'));
  for (const [id, alarm] of Object.entries(alarms)) {
    expect(alarm).toMatchObject({ AlarmActions, TreatMissingData: 'notBreaching' });
    expect(dashboard).toContain(`CatalogMonitoring${id}`);
  }
});
