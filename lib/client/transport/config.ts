/** An `amplify_outputs.json`, as `music-catalog config` writes it. */
export interface CatalogConfig {
  version?: string;
  auth?: {
    aws_region?: string;
    user_pool_id?: string;
    user_pool_client_id?: string;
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
