import { expect, it } from 'vitest';
import { synthesizedTemplate } from '../support/assembly.js';
import { idsOf } from './synthesize.js';

const template = synthesizedTemplate();
const ids = ['FunctionConfiguration', 'Resolver'].flatMap((type) => idsOf(template, `AWS::AppSync::${type}`));
const explicit = (id: string): string[] =>
  template.Resources[id].DependsOn.filter((other: string) => ids.includes(other));
const referred = (id: string): string[] =>
  template.Resources[id].Properties.PipelineConfig?.Functions.map((step: any) => step['Fn::GetAtt'][0]) ?? [];

it('resolvers and functions form four chains, so at most four are deployed at once', () => {
  const predecessors = ids.flatMap(explicit);
  expect(ids.filter((id) => explicit(id).length === 0)).toHaveLength(4);
  expect([predecessors.length, new Set(predecessors).size]).toEqual([ids.length - 4, ids.length - 4]);
});

it("the chains and the pipelines' references make no cycle", () => {
  const deployed = new Set<string>();
  for (let before = -1; deployed.size > before;) {
    before = deployed.size;
    for (const id of ids)
      if ([...explicit(id), ...referred(id)].every((other) => deployed.has(other))) deployed.add(id);
  }
  expect(deployed.size).toBe(ids.length);
});
