/** APPSYNC_JS stops a longer loop without an error. Folding can turn a name of 500 characters into 1,500 words. */
export const MAX_LOOP = 1000;
