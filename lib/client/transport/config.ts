/** What the client reads of an `amplify_outputs.json`, which `music-catalog config` writes. */
export interface CatalogConfig {
  data: {
    url: string;
    aws_region?: string;
    api_key?: string;
  };
  auth?: {
    identity_pool_id?: string;
    unauthenticated_identities_enabled?: boolean;
  };
}
