// The editor lives in the browser alone; the build writes an empty shell for each route.
export const ssr = false;
export const prerender = true;
