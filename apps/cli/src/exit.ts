export const EXIT = {
  done: 0,
  notVerified: 1,
  badInput: 2,
  limit: 3,
  SIGHUP: 129,
  SIGINT: 130,
  SIGTERM: 143,
} as const;
