/** src/viewer/report-main.ts with all its imports, as bundle-report.js writes it. */
export const reportScript: string;
