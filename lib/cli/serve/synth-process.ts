// Synthesizes the stack into CDK_OUTDIR. It is a process of its own, so that the server never holds CDK in memory,
// and each reload reads the stack's code afresh.
import { App } from 'aws-cdk-lib';
import { MusicCatalogStack } from '../../music-catalog-stack.js';

try {
  // Existing tables and stages are on AWS. The data folder keeps its own tables, whatever those options name.
  const app = new App({
    treeMetadata: false,
    stackTraces: false,
    postCliContext: { existingTables: null, stage: null },
    // Files cost nothing here, so they are stored unless an option says otherwise.
    context: { media: true },
  });
  new MusicCatalogStack(app);
  app.synth();
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
