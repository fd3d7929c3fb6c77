import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unsupported } from '../unsupported.js';

export interface Resource {
  Type: string;
  Condition?: string;
  Properties?: Record<string, unknown>;
}

export interface Declared extends Resource {
  logicalId: string;
  Properties: Record<string, unknown>;
}

export interface Template {
  Resources?: Record<string, Resource>;
  Parameters?: Record<string, { Default?: unknown }>;
  Outputs?: Record<string, { Value: unknown }>;
}

export interface SynthesizedStack {
  name: string;
  template: Template;
  /** The file or folder that would be uploaded to this S3 key or URL. */
  assetPath(location: string): string;
}

interface Manifest {
  artifacts?: Record<
    string,
    { type: string; properties?: { templateFile?: string; file?: string; stackName?: string } }
  >;
}

interface AssetManifest {
  files?: Record<string, { source: { path: string }; destinations: Record<string, { objectKey: string }> }>;
}

/** The resources of these types, with their intrinsic functions not yet evaluated. */
export function declared({ template }: SynthesizedStack, ...types: string[]): Declared[] {
  return Object.entries(template.Resources ?? {})
    .filter(([, { Type }]) => types.includes(Type))
    .map(([logicalId, resource]) => ({ Properties: {}, ...resource, logicalId }));
}

/** Finds the one stack with an AppSync API in a `cdk.out`. */
export function readAssembly(folder: string): SynthesizedStack {
  const readJson = <Json>(file = ''): Json => JSON.parse(readFileSync(join(folder, file), 'utf8')) as Json;
  if (!existsSync(join(folder, 'manifest.json'))) {
    throw new Error(`${folder} has no manifest.json. Run "cdk synth", and name its cdk.out folder.`);
  }
  const artifacts = Object.entries(readJson<Manifest>('manifest.json').artifacts ?? {});

  const apis = artifacts
    .filter(([, { type }]) => type === 'aws:cloudformation:stack')
    .flatMap(([id, { properties }]) => {
      const template = readJson<Template>(properties?.templateFile);
      return Object.entries(template.Resources ?? {})
        .filter(([, { Type }]) => Type === 'AWS::AppSync::GraphQLApi')
        .map(([logicalId]) => ({ name: properties?.stackName ?? id, template, logicalId }));
    });
  if (!apis[0] || apis.length > 1) {
    const found = apis.map(({ name, logicalId }) => `${name}/${logicalId}`).join(', ') || 'none';
    throw new Error(`The local runtime serves one AppSync API in a top-level stack, and ${folder} has ${found}.`);
  }

  const assets = new Map(
    artifacts
      .filter(([, { type }]) => type === 'cdk:asset-manifest')
      .flatMap(([, { properties }]) => Object.values(readJson<AssetManifest>(properties?.file).files ?? {}))
      .flatMap(({ source, destinations }) =>
        Object.values(destinations).map(({ objectKey }) => [objectKey, source.path] as const),
      ),
  );
  return {
    name: apis[0].name,
    template: apis[0].template,
    assetPath(location) {
      const path = assets.get(location.replace(/^s3:\/\/[^/]+\//, ''));
      return join(folder, path ?? unsupported(`${location} in S3, which is not an asset of ${folder}`));
    },
  };
}
