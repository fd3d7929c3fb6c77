import { Stack } from 'aws-cdk-lib';
import type { GraphqlApi } from 'aws-cdk-lib/aws-appsync';
import {
  Alarm,
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  MathExpression,
  Metric,
  TreatMissingData,
  type IMetric,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { FilterPattern, MetricFilter, type ILogGroup } from 'aws-cdk-lib/aws-logs';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';

export interface MonitoringProps {
  readonly api: GraphqlApi;
  readonly logs: ILogGroup;
  readonly tables: ITable[];
  readonly searchFunction: IFunction;
  readonly alarmEmail?: string;
}

function sum(label: string, usingMetrics: Record<string, IMetric>): IMetric {
  return new MathExpression({ label, expression: Object.keys(usingMetrics).join(' + '), usingMetrics });
}

/** Throttled events include part of a batch, but not the indexes. Throttled requests are the other way round. */
function throttling(table: ITable): IMetric {
  const requests = (operation: string): Metric =>
    table.metric('ThrottledRequests', {
      statistic: 'Sum',
      dimensionsMap: { TableName: table.tableName, Operation: operation },
    });
  return sum('Throttling', {
    reads: table.metric('ReadThrottleEvents', { statistic: 'Sum' }),
    writes: table.metric('WriteThrottleEvents', { statistic: 'Sum' }),
    queries: requests('Query'),
    updates: requests('UpdateItem'),
  });
}

export class Monitoring extends Construct {
  readonly topic: Topic;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: MonitoringProps,
  ) {
    super(scope, id);
    const { tables, searchFunction } = props;
    this.topic = this.createTopic();

    // A resolver's error travels in an HTTP 200, so these two come from the log.
    const storeFailures = this.logMetric('StoreFailed');
    const publishFailures = this.logMetric('PublishFailed');
    const alarms = [
      this.alarm('ServerErrors', this.apiMetric('5XXError'), 'AppSync answered with a server error.'),
      this.alarm(
        'StoreFailures',
        storeFailures,
        'DynamoDB failed or throttled a resolver. Search the log for StoreFailed.',
      ),
      this.alarm('PublishFailures', publishFailures, 'A write sent no event. Clients catch up at their next sync.'),
      this.alarm(
        'SearchFailures',
        sum('Search failures', { errors: searchFunction.metricErrors(), throttles: searchFunction.metricThrottles() }),
        'The search function failed or was throttled. Read its log, and check the quota of concurrent executions.',
      ),
      ...tables.map((table) =>
        this.alarm(
          `${table.node.id}Throttling`,
          throttling(table),
          `DynamoDB throttled the ${table.node.id} table or one of its indexes.`,
        ),
      ),
    ];

    const graph = (title: string, left: IMetric[]): GraphWidget => new GraphWidget({ title, left, width: 8 });
    const perTable = (metric: string): IMetric[] =>
      tables.map((table) => table.metric(metric, { statistic: 'Sum', label: table.node.id }));
    new Dashboard(this, 'Dashboard', {
      widgets: [
        [new AlarmStatusWidget({ title: 'Alarms', alarms, width: 24 })],
        [
          graph('Requests', [this.apiMetric('Latency', 'SampleCount')]),
          graph('Latency (ms)', [this.apiMetric('Latency', 'p50'), this.apiMetric('Latency', 'p99')]),
          graph('Errors', [this.apiMetric('4XXError'), this.apiMetric('5XXError'), storeFailures, publishFailures]),
        ],
        [
          graph('Real time', [this.apiMetric('ConnectSuccess'), this.apiMetric('PublishDataMessageSuccess')]),
          graph('Table read units', perTable('ConsumedReadCapacityUnits')),
          graph('Table write units', perTable('ConsumedWriteCapacityUnits')),
        ],
      ],
    });
  }

  private createTopic(): Topic {
    const topic = new Topic(this, 'Alarms', { enforceSSL: true });
    // The SSL rule replaces the default policy, which was what let CloudWatch publish.
    topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );
    if (this.props.alarmEmail) topic.addSubscription(new EmailSubscription(this.props.alarmEmail));
    return topic;
  }

  private apiMetric(metricName: string, statistic = 'Sum'): Metric {
    const dimensionsMap = { GraphQLAPIId: this.props.api.apiId };
    return new Metric({ namespace: 'AWS/AppSync', metricName, statistic, dimensionsMap });
  }

  private logMetric(marker: string): Metric {
    return new MetricFilter(this, marker, {
      logGroup: this.props.logs,
      filterPattern: FilterPattern.allTerms(marker),
      metricNamespace: `MusicCatalog/${this.props.api.apiId}`,
      metricName: marker,
    }).metric({ statistic: 'Sum' });
  }

  private alarm(id: string, metric: IMetric, alarmDescription: string): Alarm {
    const alarm = new Alarm(this, id, {
      metric,
      alarmDescription,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
    alarm.addAlarmAction(new SnsAction(this.topic));
    return alarm;
  }
}
