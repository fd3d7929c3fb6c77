import { Amplify } from 'aws-amplify';
import { parseAmplifyConfig } from 'aws-amplify/utils';
import { appConfig } from '../../lib/cli/config.js';
import type { Outputs } from '../../lib/cli/outputs.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import type { Catalog } from '../support/catalog.js';

export const PASSWORD = 'Correct-horse-7ü';

/** The stack with self sign-up, and with these changes to its pool and its app client. */
export function withSignUp(pool: object = {}, client: object = {}) {
  return alteredAssembly((template) => {
    const open = { AdminCreateUserConfig: { AllowAdminCreateUserOnly: false } };
    Object.assign(propertiesOf(template, 'AWS::Cognito::UserPool')[0], open, pool);
    Object.assign(propertiesOf(template, 'AWS::Cognito::UserPoolClient')[0], client);
  });
}

export function configureAmplify(outputs: Outputs) {
  const config = appConfig(outputs);
  const settings = parseAmplifyConfig(config as any);
  Object.assign(settings.Auth!.Cognito, { userPoolEndpoint: config.auth!.user_pool_endpoint });
  Amplify.configure(settings);
}

/** The code that the server printed last. */
export function printedCode({ logs }: Catalog) {
  return logs.findLast((line) => line.includes('confirmation code'))!.slice(-6);
}

/** One call of Cognito's API, as any SDK makes it. Resolves to the answer's body, also for an error. */
export async function cognito({ outputs }: Catalog, action: string, input: object): Promise<any> {
  const response = await fetch(outputs.CognitoUrl!, {
    method: 'POST',
    headers: { 'x-amz-target': `AWSCognitoIdentityProviderService.${action}` },
    body: JSON.stringify({ ClientId: outputs.UserPoolClientId, ...input }),
  });
  return response.json();
}

export async function addUser(catalog: Catalog, Username: string, others: object = {}) {
  const { UserSub } = await cognito(catalog, 'SignUp', { Username, Password: PASSWORD, ...others });
  await cognito(catalog, 'ConfirmSignUp', { Username, ConfirmationCode: printedCode(catalog) });
  return UserSub;
}
