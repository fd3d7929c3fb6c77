import { Stack } from 'aws-cdk-lib';
import type { GraphqlApi } from 'aws-cdk-lib/aws-appsync';
import {
  Alarm,
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  TreatMissingData,
  type IMetric,
  type Metric,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { FilterPattern, MetricFilter, type ILogGroup } from 'aws-cdk-lib/aws-logs';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import {
  apiAlarms,
  apiMetric,
  functionAlarm,
  keyExpiryAlarm,
  requestCount,
  tableAlarm,
  type AlarmSpec,
} from './alarms.js';

export interface MonitoringProps {
  readonly api: GraphqlApi;
  readonly logs: ILogGroup;
  readonly tables: ITable[];
  /** Each gets an alarm: `Search` makes `SearchFailures`. One that an option leaves out is undefined. */
  readonly functions: Record<string, IFunction | undefined>;
  readonly apiKeyExpires?: Date;
  readonly alarmEmail?: string;
}

/** The alarms, their topic and a dashboard. */
export class Monitoring extends Construct {
  readonly topic: Topic;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: MonitoringProps,
  ) {
    super(scope, id);
    const { tables, functions, apiKeyExpires } = props;
    const { apiId } = props.api;
    this.topic = this.createTopic();

    // A resolver's error travels in an HTTP 200, so these two come from the log.
    const storeFailures = this.logMetric('StoreFailed');
    const publishFailures = this.logMetric('PublishFailed');
    const alarms = [
      ...apiAlarms(apiId),
      ...(apiKeyExpires ? [keyExpiryAlarm(apiId, apiKeyExpires)] : []),
      {
        id: 'StoreFailures',
        metric: storeFailures,
        advice: 'DynamoDB failed or throttled a resolver. Search the log for StoreFailed.',
      },
      {
        id: 'PublishFailures',
        metric: publishFailures,
        advice: 'A write sent no event, and clients catch up at their next sync. Search the log for PublishFailed.',
      },
      ...Object.entries(functions).flatMap(([name, handler]) => (handler ? [functionAlarm(name, handler)] : [])),
      ...tables.map(tableAlarm),
    ].map((spec) => this.alarm(spec));

    const ofApi = (name: string, statistic?: string): Metric => apiMetric(apiId, name, statistic);
    const graph = (title: string, left: IMetric[]): GraphWidget => new GraphWidget({ title, left, width: 8 });
    const perTable = (metric: string): IMetric[] =>
      tables.map((table) => table.metric(metric, { statistic: 'Sum', label: table.node.id }));
    new Dashboard(this, 'Dashboard', {
      widgets: [
        [new AlarmStatusWidget({ title: 'Alarms', alarms, width: 24 })],
        [
          graph('Requests', [requestCount(apiId)]),
          graph('Latency (ms)', [ofApi('Latency', 'p50'), ofApi('Latency', 'p99')]),
          graph('Errors', [ofApi('4XXError'), ofApi('5XXError'), storeFailures, publishFailures]),
        ],
        [
          graph(
            'Real time',
            ['ConnectSuccess', 'PublishDataMessageSuccess', 'InboundMessageDropped', 'InboundMessageError'].map(
              (name) => ofApi(name),
            ),
          ),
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

  private logMetric(marker: string): Metric {
    return new MetricFilter(this, marker, {
      logGroup: this.props.logs,
      filterPattern: FilterPattern.allTerms(marker),
      metricNamespace: `MusicCatalog/${this.props.api.apiId}`,
      metricName: marker,
    }).metric({ statistic: 'Sum' });
  }

  private alarm({ id, metric, advice }: AlarmSpec): Alarm {
    const alarm = new Alarm(this, id, {
      metric,
      alarmDescription: advice,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
    alarm.addAlarmAction(new SnsAction(this.topic));
    return alarm;
  }
}
