import type { DataFolder } from '../data-folder.js';
import type { Operation } from '../graphql/operation.js';
import type { Hooks } from '../hooks.js';
import type { Functions } from '../lambda/functions.js';
import { unauthorized, type Request } from '../request.js';
import type { AuthDefinition } from '../template/auth.js';
import { ACCOUNT, API_ARN } from '../template/physical-ids.js';
import { Unsupported } from '../unsupported.js';
import type { Caller } from './caller.js';
import { sessionOf, type Iam } from './iam.js';
import { LambdaAuthorizer } from './lambda-authorizer.js';
import { verifySignature } from './sigv4.js';
import { UserPools } from './user-pools.js';

const JWT = /^(?:Bearer )?(eyJ[\w-]*\.[\w-]+\.[\w-]*)$/;

/** Tells who is calling, by whichever of the API's modes the request's headers name. */
export class Authenticator {
  readonly userPools?: UserPools;
  private readonly authorizer?: LambdaAuthorizer;

  constructor(
    private readonly auth: AuthDefinition,
    private readonly iam: Iam,
    folder: DataFolder,
    functions: Functions,
    private readonly hooks: Hooks,
  ) {
    const { userPools, authorizer } = auth;
    if (userPools.length > 0) this.userPools = new UserPools(userPools, folder, hooks.now);
    if (authorizer && !(authorizer instanceof Unsupported))
      this.authorizer = new LambdaAuthorizer(authorizer, functions, hooks);
  }

  async authenticate(request: Request, operation: Operation): Promise<Caller> {
    const { authorization, 'x-api-key': apiKey } = request.headers;
    if (authorization?.startsWith('AWS4-') && this.auth.modes.includes('AWS_IAM')) {
      return this.roleCaller(verifySignature(request, 'appsync', this.iam, this.hooks.now()), request.sourceIp);
    }
    const jwt = JWT.exec(authorization ?? '')?.[1];
    if (jwt && this.userPools) return this.userPools.verify(jwt, request);
    if (authorization && this.authorizer) return this.authorizer.authorize(authorization, request, operation);
    const gap = jwt ? this.auth.openId : this.auth.authorizer;
    if (authorization && gap instanceof Unsupported) throw unauthorized(gap.message);

    const key = this.auth.apiKeys.find((candidate) => candidate.key === apiKey);
    if (!key || !this.auth.modes.includes('API_KEY') || this.hooks.now() >= (key.expiresAt ?? Infinity))
      throw unauthorized();
    return { mode: 'API_KEY', identity: null };
  }

  roleCaller(roleArn: string, sourceIp: string): Caller {
    if (!this.auth.modes.includes('AWS_IAM')) throw unauthorized();
    return {
      mode: 'AWS_IAM',
      identity: {
        accountId: ACCOUNT,
        ...sessionOf(roleArn),
        sourceIp: [sourceIp],
        cognitoIdentityPoolId: null,
        cognitoIdentityId: null,
        cognitoIdentityAuthType: null,
        cognitoIdentityAuthProvider: null,
      },
      mayAccess: (type, field) =>
        this.iam.allows(roleArn, 'appsync:GraphQL', `${API_ARN}/types/${type}/fields/${field}`),
    };
  }
}
