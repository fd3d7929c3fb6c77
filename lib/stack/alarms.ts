// What the stack's alarms watch, and the advice that each one's message carries.
import { MathExpression, Metric, type IMetric } from 'aws-cdk-lib/aws-cloudwatch';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';

export interface AlarmSpec {
  /** The construct id, and so part of the alarm's name. */
  readonly id: string;
  /** The alarm goes off when this is 1 or more for five minutes' data. */
  readonly metric: IMetric;
  readonly advice: string;
}

const KEY_WARNING_DAYS = 30;

export function apiMetric(apiId: string, metricName: string, statistic = 'Sum'): Metric {
  return new Metric({ namespace: 'AWS/AppSync', metricName, statistic, dimensionsMap: { GraphQLAPIId: apiId } });
}

/** AppSync's `Requests` counts all the APIs of a region together, so one API's are counted by their latencies. */
export function requestCount(apiId: string): Metric {
  return apiMetric(apiId, 'Latency', 'SampleCount');
}

function sum(label: string, usingMetrics: Record<string, IMetric>): IMetric {
  return new MathExpression({ label, expression: Object.keys(usingMetrics).join(' + '), usingMetrics });
}

export function apiAlarms(apiId: string): AlarmSpec[] {
  return [
    {
      id: 'ServerErrors',
      metric: apiMetric(apiId, '5XXError'),
      advice: "AppSync answered with a server error. Unless AuthorizerFailures went off too, check AWS's health page.",
    },
    {
      id: 'RefusedRequests',
      // Throttling has no metric of its own. A public API always refuses a few callers, so only a share of them counts.
      metric: new MathExpression({
        label: 'Refused requests',
        expression: 'IF(refused >= 10 AND (refused * 20) >= requests, refused, 0)',
        usingMetrics: { refused: apiMetric(apiId, '4XXError'), requests: requestCount(apiId) },
      }),
      advice:
        'AppSync refused one request in twenty or more. If callers get 429, it is throttling: raise the quota of ' +
        'request tokens. If they get 401, the API key has expired or their tokens are bad. If 403, check rateLimit.',
    },
    {
      id: 'DroppedEvents',
      metric: sum('Dropped events', {
        invalid: apiMetric(apiId, 'InboundMessageError'),
        overQuota: apiMetric(apiId, 'InboundMessageDropped'),
        failed: apiMetric(apiId, 'InboundMessageFailure'),
      }),
      advice:
        'AppSync dropped an event, and clients catch up at their next sync. For InboundMessageDropped, raise the ' +
        'quotas of messages a second, or import more slowly. InboundMessageError means an event of over 240 KB.',
    },
  ];
}

/** No metric tells a key's age. `EPOCH` gives each period's own time, with or without traffic, so it serves as a clock. */
export function keyExpiryAlarm(apiId: string, expires: Date): AlarmSpec {
  const warningTime = Math.floor(expires.getTime() / 1000) - KEY_WARNING_DAYS * 86_400;
  return {
    id: 'ApiKeyExpiry',
    metric: new MathExpression({
      label: 'The API key expires soon',
      expression: `IF(EPOCH(requests) >= ${warningTime}, 1, 0)`,
      usingMetrics: { requests: requestCount(apiId) },
    }),
    advice:
      `The API key expires on ${expires.toISOString().slice(0, 10)}. Deploy again to renew it, after moving ` +
      'apiKeyExpires if that is set. The key keeps its value.',
  };
}

export function functionAlarm(name: string, handler: IFunction): AlarmSpec {
  return {
    id: `${name}Failures`,
    metric: sum(`${name} failures`, { errors: handler.metricErrors(), throttles: handler.metricThrottles() }),
    advice: `The ${name.toLowerCase()} function failed or was throttled. Read its log, and check the quota of concurrent executions.`,
  };
}

/** Throttled events include part of a batch, but not the indexes. Throttled requests are the other way round. */
export function tableAlarm(table: ITable): AlarmSpec {
  const requests = (operation: string): Metric =>
    table.metric('ThrottledRequests', {
      statistic: 'Sum',
      dimensionsMap: { TableName: table.tableName, Operation: operation },
    });
  return {
    id: `${table.node.id}Throttling`,
    metric: sum('Throttling', {
      reads: table.metric('ReadThrottleEvents', { statistic: 'Sum' }),
      writes: table.metric('WriteThrottleEvents', { statistic: 'Sum' }),
      queries: requests('Query'),
      updates: requests('UpdateItem'),
    }),
    advice: `DynamoDB throttled the ${table.node.id} table or one of its indexes. Slow any import, and look for one busy key.`,
  };
}
