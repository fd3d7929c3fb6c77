/** An `amplify_outputs.json`, as `music-catalog config` writes it. */
export interface CatalogConfig {
  version?: string;
  auth?: {
    aws_region?: string;
    user_pool_id?: string;
    user_pool_client_id?: string;
    /** Only for the local server. Amplify does not read it, so an app passes it on as `userPoolEndpoint`. */
    user_pool_endpoint?: string;
    username_attributes?: string[];
    password_policy?: { min_length: number } & Record<
      `require_${'lowercase' | 'uppercase' | 'numbers' | 'symbols'}`,
      boolean
    >;
    identity_pool_id?: string;
    unauthenticated_identities_enabled?: boolean;
  };
  data: {
    url: string;
    aws_region?: string;
    api_key?: string;
    default_authorization_type?: string;
    authorization_types?: string[];
  };
}
