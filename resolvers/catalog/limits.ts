// AppSync's and DynamoDB's limits. Plain data, so that the functions, the clients and the commands read them too.

/** APPSYNC_JS stops a longer loop without an error. Folding can turn a name of 500 characters into 1,500 words. */
export const MAX_LOOP = 1000;

/** As many as DynamoDB puts or deletes in one batch, and so as many as one write to a library takes. */
export const MAX_BATCH_ROWS = 25;

/** As many as DynamoDB reads in one batch. */
export const MAX_BATCH_KEYS = 100;
